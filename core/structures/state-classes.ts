import { fewestBits } from '../encoding/plain.ts';
import type { RowValues } from '../logic/first-network/row-values.ts';
import { ONE, type Table } from '../logic/network.ts';

export interface StateClass {
  /** In the order in which they were chosen. */
  readonly states: readonly number[];
  /** The input columns that they test. */
  readonly inputs: readonly number[];
}

/** The bits of a class's own codes; all zeros stands for the states outside it. */
export function classBits(states: number): number {
  return fewestBits(states + 1);
}

function sharedCount(some: ReadonlySet<number>, others: ReadonlySet<number>): number {
  let count = 0;
  for (const member of some) if (others.has(member)) count++;
  return count;
}

/**
 * Classes of states whose code bits and inputs together fit one LUT. Each starts from the state that tests most inputs,
 * and takes in the state with the most shared inputs less new ones; then the one with most shared bits of Z; then the first.
 */
export function stateClasses(table: Table, collectionBits: readonly RowValues[], lutInputs: number): StateClass[] {
  let left = Array.from({ length: table.states }, (_, state) => ({
    state,
    tests: new Set<number>(),
    raises: new Set<number>(),
  }));
  table.rows.forEach(({ from, when }, row) => {
    for (let input = 0; input < when.length; input++) if (when[input] !== '-') left[from].tests.add(input);
    collectionBits.forEach((values, bit) => values[row] === ONE && left[from].raises.add(bit));
  });
  const classes: StateClass[] = [];
  while (left.length > 0) {
    const states: number[] = [];
    const [tested, raised] = [new Set<number>(), new Set<number>()];
    let next = left.reduce((best, other) => (other.tests.size > best.tests.size ? other : best));
    for (;;) {
      states.push(next.state);
      for (const input of next.tests) tested.add(input);
      for (const bit of next.raises) raised.add(bit);
      left = left.filter((other) => other !== next);
      const room = lutInputs - classBits(states.length + 1) - tested.size;
      const [best] = left
        .map((candidate) => {
          const shared = sharedCount(candidate.tests, tested);
          const added = candidate.tests.size - shared;
          return { candidate, added, byInputs: shared - added, byCode: sharedCount(candidate.raises, raised) };
        })
        .filter(({ added }) => added <= room)
        .sort((a, b) => b.byInputs - a.byInputs || b.byCode - a.byCode);
      if (!best) break;
      next = best.candidate;
    }
    classes.push({ states, inputs: [...tested].sort((a, b) => a - b) });
  }
  return classes;
}
