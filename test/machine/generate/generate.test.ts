import { expect, test } from 'vitest';
import { findUncovered } from '../../../core/logic/cover.ts';
import { Random } from '../../../core/logic/random.ts';
import { requireConsistent } from '../../../core/machine/check.ts';
import { SCHEMES } from '../../../core/machine/generate/branches.ts';
import { generateMachine } from '../../../core/machine/generate/generate.ts';
import { columnCount, reachableStates, rowsByState } from '../../../core/machine/machine.ts';
import { simulate } from '../../../core/machine/simulate.ts';

const isComplete = (machine) =>
  rowsByState(machine).every(
    (rows) =>
      rows.every(({ outputs }) => !outputs.includes('-')) &&
      !findUncovered(
        rows.map(({ when }) => when),
        '-'.repeat(columnCount(machine.inputs)),
      ),
  );

test.each(SCHEMES.map(({ id }) => id))('%s machines have no conflict, and every state is reachable', (scheme) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const specified = random.pick(['complete', 'incomplete', 'weak']);
    const options = {
      scheme,
      seed,
      specified,
      states: 1 + random.below(70),
      inputs: random.below(4),
      dominated: random.pick(['state', 'input', 'output']),
    };
    const machine = generateMachine(options);
    requireConsistent(machine);
    expect(reachableStates(machine), JSON.stringify(options)).toHaveLength(options.states);
    if (specified === 'complete' || options.states > 15) expect(isComplete(machine)).toBe(specified === 'complete');
  }
});

test('the seed decides the machine', () => {
  expect(generateMachine({ seed: 3 })).toEqual(generateMachine({ seed: 3 }));
  expect(generateMachine({ seed: 3 }).transitions).not.toEqual(generateMachine({ seed: 4 }).transitions);
});

test.each([
  ['state', 3, 3],
  ['balanced', 6, 6],
  ['input', 15, 6],
  ['output', 6, 18],
])('%s: %i inputs and %i outputs beside 6 state bits', (dominated, ...ports) => {
  const { inputs, outputs } = generateMachine({ states: 40, scheme: 'chain', dominated });
  expect([columnCount(inputs), columnCount(outputs)]).toEqual(ports);
});

test('a counter counts up, holds, counts down and clears', () => {
  const steps = simulate(generateMachine({ scheme: 'counter', states: 5 }), [
    '100',
    '100',
    '000',
    '110',
    '001',
    '110',
    '000',
  ]);
  expect(steps.map(({ outputs }) => parseInt(outputs, 2))).toEqual([0, 1, 2, 2, 1, 0, 4]);
});
