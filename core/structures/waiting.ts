// The check of a machine whose transitions were split. Its circuit is proved against it, so it must be right itself.
import { findUncovered } from '../logic/cover.ts';
import { cubesMeet, intersectCubes, type Cube } from '../logic/cube.ts';
import { ANY_STATE, rowsByState, type Machine, type Transition } from '../machine/machine.ts';

/** What the row `wanted` of `state` still has to show after a waiting cycle with these outputs; nothing if they are wrong. */
export type OwedAfter = (state: number, wanted: Transition, outputs: Cube, owed: Cube) => Cube | undefined;

/**
 * Whether, under held inputs, every row of `original` is met in `split` after some cycles in waiting states, which
 * follow the original's own. It follows the rows, and knows nothing of how they were made.
 */
export function arrivesAfterWaiting(original: Machine, split: Machine, owedAfter: OwedAfter): boolean {
  const count = original.states.length;
  const rows = rowsByState(split);
  const arrives = (origin: number, wanted: Transition, path: readonly number[], held: Cube, owed: Cube): boolean => {
    const taken = rows[path[0]].filter(({ when }) => cubesMeet(when, held));
    const waits = taken.filter(({ to }) => to >= count);
    const ends = taken.filter(({ to }) => to < count);
    const always = (gives: (row: Transition) => boolean): boolean =>
      findUncovered(
        [...waits, ...ends.filter(gives)].map(({ when }) => when),
        held,
      ) === undefined;
    const goesOn = (row: Transition): boolean => {
      const left = owedAfter(origin, wanted, row.outputs, owed);
      return (
        left !== undefined &&
        !path.includes(row.to) &&
        ends.every(({ when }) => !cubesMeet(when, row.when)) &&
        arrives(origin, wanted, [row.to, ...path], intersectCubes(held, row.when), left)
      );
    };
    return (
      (wanted.to === ANY_STATE || always(({ to }) => to === wanted.to)) &&
      [...owed].every((value, i) => value === '-' || always(({ outputs }) => outputs[i] === value)) &&
      waits.every(goesOn)
    );
  };
  return (
    split.reset === original.reset &&
    rowsByState(original).every((wanted, state) =>
      wanted.every((row) => arrives(state, row, [state], row.when, row.outputs)),
    )
  );
}
