import { expect, test } from 'vitest';
import { readMachine, simulate, writeMachine } from '../../core/index.ts';
import { explore } from '../../core/import/explore.ts';
import { coneOf } from '../../core/import/module.ts';
import { proveTable } from '../../core/import/proof.ts';
import { refusal } from './support.ts';

const toggle = (init) => `.model t\n.inputs a\n.outputs q\n.latch d q ${init}\n.names a q d\n10 1\n01 1\n.end\n`;

test('BLIF is read by its extension or its content, and starts at its initial values', () => {
  for (const file of ['t.blif', 't.txt']) {
    const { machine } = readMachine(toggle(1), file);
    expect(simulate(machine, ['0', '1', '1', '0']).map(({ outputs }) => outputs)).toEqual(['1', '1', '0', '1']);
  }
});

test.each(['', 2, 3])('the initial value "%s" does not become 0', async (init) => {
  expect(await refusal(toggle(init), 't.blif')).toMatchObject({ code: 'import-undefined', line: 4, column: 10 });
});

test('a gate may have more inputs than a call has arguments', () => {
  const { machine } = readMachine(
    `.inputs a\n.outputs q\n.names ${'a '.repeat(150_000)}q\n1${'-'.repeat(149_999)} 1`,
    'w.blif',
  );
  expect(simulate(machine, ['0', '1']).map(({ outputs }) => outputs)).toEqual(['0', '1']);
});

test('the proof rejects a table with any row changed or dropped', () => {
  const place = { line: 1, column: 1 };
  const [a, q] = [
    { name: 'a', direction: 'input', nets: [2], place },
    { name: 'q', direction: 'output', nets: [3], place },
  ];
  const drivers = new Map([
    [3, { kind: 'flop', output: 3, next: 4, init: '0', register: q, bit: 0 }],
    [4, { kind: 'gate', fanins: [2, 3], cubes: ['10', '01'], value: '1' }],
  ]);
  const module = { ports: [a, q], drivers };
  const subject = { module, cone: coneOf(module, [3]), inputs: [a], outputs: [q], start: '0' };
  const rows = explore(subject).transitions;
  const { machine } = readMachine(toggle(0), 't.blif');
  const proving = (transitions) => () => proveTable({ ...machine, transitions }, subject, new Set());
  expect(proving(rows)).not.toThrow();
  expect(rows).toHaveLength(4);
  for (const [i, row] of rows.entries()) {
    expect(proving(rows.toSpliced(i, 1))).toThrow('is wrong');
    for (const change of [{ to: 1 - row.to }, { outputs: String(1 - row.outputs) }, { outputs: '-' }])
      expect(proving(rows.with(i, { ...row, ...change }))).toThrow('is wrong');
  }
});

test('the ports line states a pinout, and its words stay free as names', () => {
  const read = (ports) => readMachine(`input clock, low\noutput ports\n${ports}\nstate A { }`, 'a.fsm').machine;
  const machine = read('ports low, clock ck, reset "reset" async low, clock, ports');
  const reset = { name: 'reset', style: 'async', level: 'low' };
  expect(machine.pinout).toEqual({ clock: 'ck', reset, order: ['low', 'ck', 'reset', 'clock', 'ports'] });
  expect(readMachine(writeMachine(machine, 'fsm'), 'b.fsm').machine.pinout).toEqual(machine.pinout);
  expect(() => read('ports low')).toThrow('one clock');
  expect(() => read('ports clock low')).toThrow('two ports');
  expect(() => read('ports clock c, lov')).toThrow("did you mean 'low'");
  expect(() => read('ports clock c, reset r low')).toThrow("'sync' or 'async'");
});
