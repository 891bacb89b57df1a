import { expect, test } from 'vitest';
import { checkMachine, requireConsistent } from '../../core/machine/check.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';
import { kiss2, meaning, placed, refusal, step, tangledTable, vectors } from '../formats/meaning.ts';
import { randomMachine } from '../support/random-machine.ts';

test('a conflict gives both lines and a vector', () => {
  const [conflict] = refusal(() => requireConsistent(kiss2('.ilb p q\n1- a a 0\n-1 * a 1')));
  expect(conflict).toMatchObject({ line: 3, related: [{ line: 2 }] });
  expect(conflict.message).toBe("conflict in state 'a' with p=1 q=1: line 3 sets y[0] to 1, but line 2 sets y[0] to 0");
});

test('conflicts and gaps are found exactly when they exist, and their vectors show them', () => {
  const seen = new Set();
  for (let seed = 0; seed < 500; seed++) {
    const machine = tangledTable(seed, 2 + (seed % 8));
    const found = checkMachine(machine);
    const table = meaning(machine);
    expect(found.some(({ code }) => code === 'conflict')).toBe(JSON.stringify(table).includes('!'));
    for (const [name, steps] of Object.entries(table)) {
      const about = found.filter(({ message }) => message.startsWith(`state '${name}'`));
      if (steps.some((text) => /^(none|\*)/.test(text))) expect(about).not.toEqual([]);
    }
    for (const { code, message } of found) {
      seen.add(code);
      const shown = () => step(machine, /state '(.)'/.exec(message)[1], /x=([01]+)/.exec(message)?.[1] ?? '');
      if (code === 'conflict') expect(shown()).toContain('!');
      if (code === 'unspecified-input') expect(shown()).toMatch(/^(none|\*)/);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['conflict', 'unspecified-input']));
});

test('one conflict is found among the thousands of rows of a state', () => {
  const transitions = vectors(12).map((when, n) => ({ from: 0, when, to: 0, outputs: String(n & 1) }));
  const machine = { ...randomMachine(1, { states: 1, outputs: 1 }), inputs: unnamedPorts('x', 12), transitions };
  requireConsistent(machine);
  transitions.push({ from: 0, when: '10110011101-', to: 0, outputs: '1' });
  expect(refusal(() => requireConsistent(machine)).map(({ message }) => /x=\d+/.exec(message)[0])).toEqual([
    'x=101100111010',
  ]);
});

test('states and signals that do nothing', () => {
  const machine = kiss2('.ilb go idle\n.ob on zero open\n0- a b 10-\n1- a c 00-\n0- b b 00-\n-1 lost a 011');
  expect(placed(checkMachine(machine))).toEqual([
    '1:9 unused-input',
    '2:8 constant-output',
    '2:13 undriven-output',
    '4:6 dead-end-state',
    '5:4 dead-end-state',
    '6:4 unreachable-state',
    '5:4 unspecified-input',
  ]);
});
