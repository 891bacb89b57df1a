import { withColumn } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE, unnamedPorts } from '../../core/machine/machine.ts';

/** A seeded machine without conflicts. `gaps` is the share of rows, next states and output bits left unspecified. */
export function randomMachine(seed, { states = 6, inputs = 3, outputs = 2, gaps = 0 } = {}) {
  const random = new Random(seed);
  const split = (cube, levels) => {
    const column = random.below(inputs);
    if (levels === 0 || cube[column] !== '-') return [cube];
    return ['0', '1'].flatMap((value) => split(withColumn(cube, column, value), levels - 1));
  };
  const outputBit = () => (random.chance(gaps) ? '-' : random.pick('01'));
  const transitions = Array.from({ length: states }, (_, from) =>
    split('-'.repeat(inputs), 1 + random.below(3))
      .filter((_, row) => row === 0 || !random.chance(gaps))
      .map((when, row) => ({
        from,
        when,
        // The first rows form a ring, so that every state is reachable.
        to: row === 0 ? (from + 1) % states : random.chance(gaps / 2) ? ANY_STATE : random.below(states),
        outputs: Array.from({ length: outputs }, outputBit).join(''),
      })),
  ).flat();
  return {
    name: `random${seed}`,
    file: `random${seed}.kiss2`,
    inputs: unnamedPorts('x', inputs),
    outputs: unnamedPorts('y', outputs),
    states: Array.from({ length: states }, (_, state) => ({ name: `s${state}` })),
    reset: 0,
    transitions,
  };
}
