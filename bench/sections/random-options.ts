import { availableParallelism } from 'node:os';
import type { Row } from '../../main/cli/table.ts';
import { machineCase, type CaseId } from '../random/cases.ts';
import { benchChecks, judgeChecks, type Check } from '../random/other-tools.ts';
import { timedTrials } from '../random/timed-trials.ts';
import { isPlainlyClocked, type Outcome, type Trial, type Written } from '../random/trial.ts';
import { everyOne, sum, type Goal, type Section } from '../section.ts';
import { untimed } from '../workbench.ts';

/**
 * How many cases there are, and of how many of the first the files go to other tools. About a quarter of the machines
 * draw options that do not suit them, and never reach the prover.
 */
const SIZES = {
  machine: { built: 14_000, benched: 400, judged: 800 },
  scheme: { built: 300, benched: 80, judged: 0 },
  template: { built: 100, benched: 30, judged: 0 },
};
const LEAST_PROVED_MACHINES = 10_000;
/** A run on chosen benchmark machines is meant to be short. */
const SHORT_SHARE = 0.02;
/** Where LUTs cannot be written, a template can be megabytes of registers, and its simulation takes minutes. */
const MOST_SIMULATED_CHARACTERS = 500_000;
const TRIAL_LIMIT_MS = 60_000;

const RESULTS = ['proved', 'declined', 'failed'] as const;
const TOOLS: readonly Check['tool'][] = ['the judge', 'Icarus', 'GHDL', 'Icarus with cell models'];

function complain({ kind, seed }: CaseId, text: string): void {
  console.error(`  ${kind} of seed ${seed}: ${text.slice(0, 1000)}`);
}

function resultRows(kind: CaseId['kind'], outcomes: readonly Outcome[]): Row[] {
  const structures = [...new Set(outcomes.map(({ structure }) => structure))].sort();
  return structures.map((structure) => [
    kind,
    structure,
    ...RESULTS.map((result) => outcomes.filter((one) => one.structure === structure && one.result === result).length),
  ]);
}

export const randomOptions: Section = {
  id: 'random-options',
  title: 'Generated machines, graph-schemes and templates through random options, and a sample before other tools',
  needs: ['iverilog', 'ghdl', 'yosys'],
  async run(bench) {
    const size = (kind: CaseId['kind'], what: keyof typeof SIZES.machine): number =>
      Math.ceil(SIZES[kind][what] * (bench.complete ? 1 : SHORT_SHARE));
    const isBenched = ({ kind, seed }: CaseId): boolean => seed < size(kind, 'benched');
    const isJudged = ({ kind, seed }: CaseId): boolean =>
      seed < size(kind, 'judged') && isPlainlyClocked(machineCase(seed).options);

    const table: Row[] = [['source', 'structure', ...RESULTS]];
    const goals: Goal[] = [];
    const samples: (CaseId & { written: Written })[] = [];
    for (const kind of ['machine', 'scheme', 'template'] as const) {
      const trials = Array.from({ length: size(kind, 'built') }, (_, seed): Trial => {
        const id = { kind, seed };
        return { ...id, wantsFiles: isBenched(id) || isJudged(id) };
      });
      console.error(`  building ${trials.length} ${kind}s`);
      const outcomes = await timedTrials(trials, availableParallelism(), TRIAL_LIMIT_MS);
      for (const [seed, outcome] of outcomes.entries()) {
        if (outcome.result === 'failed') complain({ kind, seed }, outcome.reason);
        const written = outcome.result === 'proved' ? outcome.written : undefined;
        if (written && sum(written.files, ({ text }) => text.length) <= MOST_SIMULATED_CHARACTERS)
          samples.push({ kind, seed, written });
      }
      table.push(...resultRows(kind, outcomes));
      const passes = outcomes.map(({ result }) => result !== 'failed');
      goals.push(everyOne(`random ${kind}s and options: proved, or refused with a place and a mend`, passes));
      if (kind === 'machine') {
        const proved = outcomes.filter(({ result }) => result === 'proved').length;
        goals.push({
          what: 'random machines and options: proved',
          goal: `at least ${LEAST_PROVED_MACHINES}`,
          measured: String(proved),
          met: bench.complete ? proved >= LEAST_PROVED_MACHINES : undefined,
        });
      }
    }

    console.error(`  giving ${samples.length} designs to other tools`);
    const checked = await untimed(samples, async (sample) => {
      const folder = bench.subfolder('random-options', `${sample.kind}${sample.seed}`);
      const checks = [
        ...(isBenched(sample) ? await benchChecks(sample.written, folder) : []),
        ...(isJudged(sample) ? await judgeChecks(sample.written, folder) : []),
      ];
      for (const { tool, file, fault } of checks)
        if (fault !== undefined) complain(sample, `${tool} on ${file}: ${fault}`);
      return checks;
    });
    for (const tool of TOOLS) {
      const passes = checked.flat().flatMap((check) => (check.tool === tool ? [check.fault === undefined] : []));
      goals.push(everyOne(`random options: files that pass ${tool}`, passes));
    }
    return { table, goals };
  },
};
