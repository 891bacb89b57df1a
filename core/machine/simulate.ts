import { cubeContains, cubesMeet, intersectCubes, type Cube } from '../logic/cube.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine, type Transition } from './machine.ts';

/** One clock cycle. What the machine leaves unspecified is `ANY_STATE` or `-`. */
export interface Step {
  readonly inputs: string;
  readonly state: number;
  readonly outputs: Cube;
  readonly next: number;
}

function stepThrough(machine: Machine, rows: readonly Transition[], state: number, inputs: string): Step {
  const width = columnCount(machine.inputs);
  if (inputs.length !== width || !/^[01]*$/.test(inputs)) {
    throw new Error(`"${inputs}" is not an input vector: it needs ${width} bits, each 0 or 1.`);
  }
  let outputs = '-'.repeat(columnCount(machine.outputs));
  let next = ANY_STATE;
  for (const row of rows) {
    if (!cubeContains(row.when, inputs)) continue;
    if (!cubesMeet(outputs, row.outputs) || (next !== ANY_STATE && row.to !== ANY_STATE && row.to !== next)) {
      throw new Error(`The rows of state "${machine.states[state].name}" disagree for the inputs ${inputs}.`);
    }
    outputs = intersectCubes(outputs, row.outputs);
    if (row.to !== ANY_STATE) next = row.to;
  }
  return { inputs, state, outputs, next };
}

/** One cycle from a state, which may be `ANY_STATE`: then nothing is specified any more. */
export function simulateStep(machine: Machine, state: number, inputs: string): Step {
  if (state === ANY_STATE) return stepThrough(machine, [], state, inputs);
  if (!(state in machine.states)) throw new Error(`The machine has no state number ${state}.`);
  const rows = machine.transitions.filter(({ from }) => from === state || from === ANY_STATE);
  return stepThrough(machine, rows, state, inputs);
}

/** A run from the reset state, one input vector a cycle. */
export function simulate(machine: Machine, vectors: readonly string[]): Step[] {
  const rows = rowsByState(machine);
  let state = machine.reset;
  return vectors.map((inputs) => {
    const step = stepThrough(machine, state === ANY_STATE ? [] : rows[state], state, inputs);
    state = step.next;
    return step;
  });
}
