import { DiagramLimitError } from '../../logic/bdd.ts';
import { ANY_STATE, rowsByState, type Machine, type Transition } from '../../machine/machine.ts';
import { difference, image, union, type Contents } from './contents.ts';
import type { Cycle, Point } from './cycle.ts';

/** A run from the start whose last cycle takes `row` but gets an output column wrong. */
export interface Failure {
  readonly cycles: readonly (Point & { readonly state: number })[];
  readonly row: Transition;
  readonly column: number;
}

/** For some states, the contents first reached in them after a certain number of cycles. */
type Layer = Map<number, Contents>;

/** A long counter reaches one new content a cycle, for ages, in tiny diagrams. These bound the visits to states. */
const SPARE_VISITS = 1 << 16;
const VISITS_PER_STATE = 64;

/** Walks the product of machine and circuit breadth first, so the first failure that it meets is a shortest one. */
export function shortestFailure(machine: Machine, cycle: Cycle, start: Contents): Failure | undefined {
  const rows = rowsByState(machine);
  const reached: Layer = new Map([[machine.reset, start]]);
  const layers: Layer[] = [];
  let visitsLeft = SPARE_VISITS + VISITS_PER_STATE * rows.length;
  for (let layer = new Map(reached); layer.size > 0;) {
    visitsLeft -= layer.size;
    if (visitsLeft < 0)
      throw new DiagramLimitError(`its registers still take new values after ${layers.length} cycles`);
    const entered: Layer = new Map();
    for (const [state, contents] of layer) {
      cycle.enter(contents.hull, contents);
      for (const row of rows[state]) {
        cycle.apply(row.when);
        const column = cycle.wrongOutput(row.outputs);
        if (column >= 0) {
          const output = cycle.output(column);
          const wrong = row.outputs[column] === '1' ? cycle.diagrams.not(output) : output;
          const cycles = [{ state, ...cycle.witness(wrong) }];
          for (const earlier of layers.toReversed())
            cycles.push(stepBack(rows, cycle, earlier, cycles[cycles.length - 1]));
          return { cycles: cycles.reverse(), row, column };
        }
        if (row.to !== ANY_STATE) entered.set(row.to, union(entered.get(row.to), image(cycle, start.store)));
      }
    }
    layers.push(layer);
    layer = new Map();
    for (const [state, contents] of entered) {
      const fresh = difference(contents, reached.get(state));
      if (!fresh) continue;
      layer.set(state, fresh);
      reached.set(state, union(reached.get(state), contents));
    }
  }
  return undefined;
}

/** A cycle in `layer` that leads to `target`, which lies in the layer after it. */
function stepBack(
  rows: readonly Transition[][],
  cycle: Cycle,
  layer: Layer,
  target: Failure['cycles'][number],
): Failure['cycles'][number] {
  for (const [state, contents] of layer) {
    const leading = rows[state].filter((row) => row.to === target.state);
    if (leading.length > 0) cycle.enter(contents.hull, contents);
    for (const row of leading) {
      cycle.apply(row.when);
      const where = cycle.landsIn(target.registers);
      if (where !== 0) return { state, ...cycle.witness(where) };
    }
  }
  throw new Error('The prover found a wrong output but lost the way to it.');
}
