import { expect, test } from 'vitest';
import { disguise } from '../../bench/disguise.ts';
import { generateController } from '../../bench/generate.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { reachableStates } from '../../core/machine/machine.ts';

const SHAPE = { states: 210, inputs: 32, outputs: 16 };

test('a generated controller is seeded, clean, wholly reachable, and has about four rows a state', () => {
  const text = generateController(1, SHAPE);
  expect(generateController(1, SHAPE)).toBe(text);
  expect(generateController(2, SHAPE)).not.toBe(text);
  const { machine, warnings } = readMachine(text, 'controller.kiss2');
  expect([...warnings, ...checkMachine(machine).filter(({ severity }) => severity === 'error')]).toEqual([]);
  expect(reachableStates(machine)).toHaveLength(SHAPE.states);
  expect(machine.transitions.length / SHAPE.states).toBeCloseTo(4, 0);
});

test('a disguise changes names and order, and keeps the behaviour from reset, even without .r', () => {
  const text = generateController(3, { states: 12, inputs: 4, outputs: 3 }).replace('.r s0\n', '');
  const [plain, changed] = [text, disguise(text, 1)].map((source) => readMachine(source, 'm.kiss2').machine);
  expect(changed.transitions.map(({ when }) => when)).not.toEqual(plain.transitions.map(({ when }) => when));
  expect(changed.transitions).toHaveLength(plain.transitions.length);
  const twins = new Map([[plain.reset, changed.reset]]);
  for (const [state, twin] of twins) {
    expect(changed.states[twin].name).not.toBe(plain.states[state].name);
    for (const row of plain.transitions.filter(({ from }) => from === state)) {
      const copy = changed.transitions.find(({ from, when }) => from === twin && when === row.when);
      expect([copy.outputs, copy.to]).toEqual([row.outputs, twins.get(row.to) ?? copy.to]);
      twins.set(row.to, copy.to);
    }
  }
  expect(twins.size).toBe(12);
});
