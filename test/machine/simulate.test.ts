import { expect, test } from 'vitest';
import { readMachine } from '../../core/formats/formats.ts';
import { ANY_STATE } from '../../core/machine/machine.ts';
import { simulate, simulateStep } from '../../core/machine/simulate.ts';

const machineOf = (rows) => readMachine(`.i 2\n.o 2\n${rows}\n`, 'm.kiss2').machine;
const machine = machineOf('1- a b 1-\n-1 * * -0\n00 a a 01\n0- b a 1-');

test('overlapping rows all hold, and nothing is specified after a free next state', () => {
  const steps = simulate(machine, ['00', '11', '00', '01', '11']);
  expect(steps).toEqual([
    { inputs: '00', state: 0, outputs: '01', next: 0 },
    { inputs: '11', state: 0, outputs: '10', next: 1 },
    { inputs: '00', state: 1, outputs: '1-', next: 0 },
    { inputs: '01', state: 0, outputs: '-0', next: ANY_STATE },
    { inputs: '11', state: ANY_STATE, outputs: '--', next: ANY_STATE },
  ]);
  expect(steps.map(({ state, inputs }) => simulateStep(machine, state, inputs))).toEqual(steps);
});

test('a gap leaves everything free', () => {
  expect(simulateStep(machine, 1, '10')).toMatchObject({ outputs: '--', next: ANY_STATE });
});

test('bad vectors, states and tables are refused', () => {
  for (const vector of ['1', '1-', '111']) expect(() => simulate(machine, [vector])).toThrow('needs 2 bits');
  expect(() => simulateStep(machine, 2, '00')).toThrow('no state number 2');
  for (const rows of ['1- a a 1-\n-1 a a 0-', '1- a a 1-\n-1 a b 1-']) {
    expect(() => simulate(machineOf(rows), ['11'])).toThrow('disagree');
  }
});
