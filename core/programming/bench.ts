// The cycles of a bench in which one template runs its programs in turn, each loaded while the one before runs.
import { planTour, type Step, type Tour } from '../hdl/tour.ts';
import { Random } from '../logic/random.ts';
import type { Machine } from '../machine/machine.ts';
import { simulateStep } from '../machine/simulate.ts';
import { portDriver, type Write } from './circuit.ts';
import { onPins } from './pins.ts';
import type { Program } from './program.ts';
import type { Template } from './template.ts';

/** A tour that has this many steps takes no further run from reset. */
const LONGEST_TOUR = 20_000;

type Move = Pick<Step, 'reset' | 'inputs'>;

/** A tour from the reset state. It has no reset at the start, so that the swap alone must lead there. */
function movesOf(machine: Machine): Move[] {
  const { steps, runs } = planTour(machine, false, 1);
  const moves: Move[] = [];
  for (const { first, last } of runs)
    if (moves.length < LONGEST_TOUR) for (let step = first; step <= last; step++) moves.push(steps[step]);
  const begin = moves.findIndex(({ reset }) => !reset);
  return begin < 0 ? [{ reset: false, inputs: moves[0].inputs }] : moves.slice(begin);
}

/** What a template does at power-up if nothing is preloaded. */
function blankMachine({ sizes }: Template, like: Machine): Machine {
  const row = { from: 0, when: '-'.repeat(sizes.inputs), to: 0, outputs: '0'.repeat(sizes.outputs) };
  return { ...like, name: 'blank', states: [{ name: 'blank' }], reset: 0, transitions: [row] };
}

/**
 * Expected outputs come from simulating the machines. Each runs until its tour and the next load have both ended; the
 * last write and the swap share a cycle. Programs repeat until each bank has been overwritten. `stages` names the
 * machines, to which the steps' `from` and `to` refer.
 *
 * `powerUp` says what bank 0 holds at first: zeros, the first program, or something unknown.
 */
export function planReloads(
  programs: readonly Program[],
  powerUp: 'blank' | 'first' | 'unknown',
): { tour: Tour; stages: string[] } {
  const { template } = programs[0];
  const machines = programs.map(({ machine }) => onPins(machine, template));
  const [port, random] = [portDriver(template), new Random(1)];
  const steps: Step[] = [];
  const taken = new Set<string>();
  let bank = 0;

  const play = (machine: Machine, stage: number, isChecked: boolean, load?: readonly Write[]): void => {
    const tour = movesOf(machine);
    const lap = [...tour, { reset: true, inputs: tour[0].inputs }];
    let [state, written] = [machine.reset, 0];
    for (let cycle = 0; cycle < tour.length || written < (load?.length ?? 0); cycle++) {
      const { reset, inputs } = lap[cycle % lap.length];
      const { outputs, next } = simulateStep(machine, state, inputs);
      // An asynchronous reset is tried without a clock edge, which would lose a write.
      const mayWrite = load && !(reset && template.reset === 'async') && !random.chance(1 / 16);
      const maySwap = !reset && cycle >= tour.length - 1;
      const write = mayWrite && (written < load.length - 1 || maySwap) ? load[written++] : undefined;
      const swap = write !== undefined && written === load?.length;
      const shownBank = template.latency === 1 && swap ? 1 - bank : bank;
      steps.push({
        reset,
        enable: true,
        inputs: inputs + port(write, swap),
        outputs: (reset || !isChecked ? '-'.repeat(outputs.length) : outputs) + shownBank,
        from: stage,
        to: stage,
      });
      if (!reset && stage > 0) taken.add(`${stage} ${state} ${next}`);
      state = reset ? machine.reset : next;
    }
    bank = 1 - bank;
  };

  const order = Array.from({ length: Math.max(3, programs.length) }, (_, turn) => turn % programs.length);
  if (powerUp !== 'first') play(blankMachine(template, machines[0]), 0, powerUp === 'blank', programs[0].load);
  order.forEach((index, turn) => play(machines[index], index + 1, true, programs[order[turn + 1]]?.load));
  return {
    tour: { steps, runs: [{ first: 0, last: steps.length - 1 }], transitions: taken.size },
    stages: ['power_up', ...machines.map(({ name }) => name)],
  };
}
