import { expect, test } from 'vitest';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { CONTROL_UNIT_TEXT } from '../structures/ram/examples.ts';

const read = (source, file = 'unit.rcu') => readMachine(source, file);
const rows = ({ machine: { states, transitions } }) =>
  transitions.map(({ from, when, to, outputs }) => `${when} ${states[from].name} ${states[to].name} ${outputs}`);

function faults(text) {
  try {
    read(text);
  } catch (error) {
    return error.diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
  }
  return [];
}

test("reads the paper's lines, with signal 0 on the right", () => {
  const reading = read(CONTROL_UNIT_TEXT);
  expect(rows(reading).slice(0, 4)).toEqual([
    '-- s0 s1 00000000',
    '-0 s1 s2 10000000',
    '11 s1 s7 10000000',
    '01 s1 s8 10000000',
  ]);
  expect(rows(reading)[6]).toBe('-- s4 s5 01100000');
  expect(reading.machine.inputs).toEqual([{ name: 'x', range: { left: 1, right: 0 } }]);
  expect(reading.machine.states[6].place).toEqual({ line: 9, column: 1 });
  expect(reading.warnings).toEqual([]);
});

test('the lowest number is the reset state, wherever it stands', () => {
  const { states, reset } = read('10 9 y0\n09 10\n').machine;
  expect([states.map(({ name }) => name), reset]).toEqual([['s9', 's10'], 0]);
});

test.each([
  ['Windows', Buffer.from(`\ufeff${CONTROL_UNIT_TEXT.replaceAll('\n', ' \r\n')}`, 'utf16le')],
  ['capitals', CONTROL_UNIT_TEXT.toUpperCase()],
  ['a spreadsheet', CONTROL_UNIT_TEXT.replaceAll(' ', ';').replace('0;1', '"0";-;"1";-')],
  ['spaced signals', CONTROL_UNIT_TEXT.replace(/(\d)(?=[nxy])/g, '$1,\u00a0')],
  ['comments', `# a unit\n\n${CONTROL_UNIT_TEXT.replaceAll('\n', ' // x9, y9\n')}`],
])('reads the same machine from %s', (_, source) => {
  expect(rows(read(source))).toEqual(rows(read(CONTROL_UNIT_TEXT)));
});

test('is known by its content, and takes no KISS2 table for its own', () => {
  expect(rows(read(CONTROL_UNIT_TEXT, 'unit.txt'))).toEqual(rows(read(CONTROL_UNIT_TEXT)));
  expect(rows(read('0 x1 y1 1\n1 y1 x1 0\n', 'table.txt'))).toEqual(['0 x1 y1 1', '1 y1 x1 0']);
});

test('places every mistake', () => {
  const lines = ['from to', '1 x0', '2 1 3', '3 x0!x1 4', '4 5 y1x2', '5 x1nx1 6', '6 7 y4096', '7 y1 8'];
  expect(faults(lines.join('\n'))).toEqual([
    '1:1 row-fields',
    '2:3 row-fields',
    '3:5 row-fields',
    '4:5 input-name',
    '5:7 output-name',
    '6:5 never-true',
    '7:5 too-wide',
    '8:3 input-name',
  ]);
  expect(faults('# nothing\n')).toEqual(['1:1 no-states']);
});

test('warns where outputs depend on the inputs', () => {
  const reading = read('0 x0 0 y0\n0 nx0 0\n');
  expect(rows(reading)).toEqual(['1 s0 s0 1', '0 s0 s0 0']);
  expect(reading.warnings).toMatchObject([{ code: 'mealy-outputs', line: 2 }]);
});

test('says that it is not written', () => {
  expect(() => writeMachine(read(CONTROL_UNIT_TEXT).machine, 'rcu')).toThrow('can be read, but not written');
});
