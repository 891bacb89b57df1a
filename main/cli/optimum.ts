import type { Command } from 'commander';
import type { OptimumRun } from '../solving/optimum.ts';
import type { FlowOptionSpec } from '../toolchains/options.ts';
import { addFlags, addJsonFlag } from './flags.ts';
import { interruptSignal } from './interrupt.ts';
import { hasLiveLine, showStatus } from './terminal.ts';

const TIME_LIMIT: FlowOptionSpec = {
  id: 'timeLimit',
  title: 'Time limit',
  help: 'seconds after which the best answer so far is given, with its bound; 0 for none',
  kind: 'number',
  default: 0,
  min: 0,
  max: 1e7,
};

export function addOptimumFlags(command: Command): void {
  addFlags(command, [TIME_LIMIT]);
  addJsonFlag(command);
}

export function optimumRun(command: Command): OptimumRun {
  const { seed, timeLimit } = command.opts<{ seed?: number; timeLimit: number }>();
  return {
    seed,
    timeLimit,
    signal: interruptSignal('Finishing with the best answer so far.'),
    onProgress({ best, lowerBound, nodes }) {
      if (hasLiveLine()) showStatus(`best ${best}, at least ${lowerBound}, ${nodes} nodes`);
    },
  };
}

export function describeQuality({ optimal, lowerBound }: { optimal: boolean; lowerBound: number }): string {
  return optimal ? 'optimal' : `stopped early: the optimum is at least ${lowerBound}`;
}
