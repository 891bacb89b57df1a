import { describe, expect, test } from 'vitest';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { ANY_STATE, columnNames } from '../../core/machine/machine.ts';
import { fsm, kiss2, meaning, placed, refusal } from './meaning.ts';

const CLEAN = '.i 2\n.o 1\n.p 3\n.s 2\n.r b\n0- a a 0\n1- a b 1\n-- b a -\n.e\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a table saved or typed another way is the same table', () => {
  test.each(
    Object.entries({
      'UTF-8 mark': Buffer.from(`\ufeff${CLEAN}`),
      'mark in a string': `\ufeff${CLEAN}`,
      'UTF-16LE': utf16(`\ufeff${CLEAN}`),
      'UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
      'UTF-16LE without a mark': utf16(CLEAN),
      'UTF-16BE without a mark': utf16(CLEAN).swap16(),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      tabs: CLEAN.replaceAll(' ', '\t'),
      'no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
      'blank lines': CLEAN.replaceAll('\n', ' \n\n  '),
      comments: CLEAN.replaceAll('\n', '# note\n'),
      'a code page in a comment': Buffer.from(`# caf\xe9\n${CLEAN}`, 'latin1'),
      'upper case': CLEAN.replace(/^\.\w/gm, (word) => word.toUpperCase()),
      'no .e': CLEAN.replace('\n.e\n', ''),
      'no counts': CLEAN.replace(/\.[iops] \d\n/g, ''),
      'Ctrl-Z': `${CLEAN}\x1a`,
      'BLIF wrapper': `.model m\n.start_kiss\n${CLEAN.replace('.e', '.end_kiss')}.names p q\n1 1\n.end\n`,
    }),
  )('%s', (_, source) => {
    const { machine, warnings } = readMachine(source, 'table');
    expect(writeMachine(machine, 'kiss2')).toBe(CLEAN);
    expect(warnings).toEqual([]);
  });
});

test('without .r the first state named is the reset, even after a * row', () => {
  const machine = kiss2('1 * b 0\n0 a ANY 1\n0 b a 1');
  expect(machine.states[machine.reset].name).toBe('b');
  expect(machine.transitions.map(({ from, to }) => [from, to])).toEqual([
    [ANY_STATE, 0],
    [1, ANY_STATE],
    [0, 1],
  ]);
});

test('the name is that of the file', () => {
  expect(readMachine(CLEAN, 'C:\\work\\my.door.KISS2').machine.name).toBe('my.door');
});

test('neighbouring bits gather into a bus, scattered ones stay signals', () => {
  const machine = kiss2('.ilb a[3] a[2] go \\\n b[0] b[1]\n.ob q[1] z q[0]\n00000 s s 000');
  expect(machine.inputs).toMatchObject([
    { name: 'a', range: { left: 3, right: 2 } },
    { name: 'go' },
    { name: 'b', range: { left: 0, right: 1 } },
  ]);
  expect(machine.outputs.map(({ name }) => name)).toEqual(['q[1]', 'z', 'q[0]']);
  expect(columnNames(kiss2('.ilb y\n0 s s 1').outputs)).toEqual(['y_bus[0]']);
});

test('state codes, and tables without inputs or outputs', () => {
  expect(kiss2('0 a b 1\n.code b 10\n.code a 01').states.map(({ code }) => code)).toEqual(['01', '10']);
  expect(meaning(kiss2('.i 0\n.o 1\n0 1 1\n1 0 0'))).toEqual({ 0: ['1 1'], 1: ['0 0'] });
  expect(meaning(kiss2('.i 1\n.o 0\n1 a a'))).toEqual({ a: ['none', 'a '] });
  expect(meaning(kiss2('a a 1'))).toEqual({ a: ['a 1'] });
});

test.each(['a b\nb a', 'a b\nb c', '* a', 'a *', '2 3', '.i 0\na b', 'a b\n.e'])(
  '%j is a table of states alone',
  (text) => {
    expect(kiss2(text)).toMatchObject({ inputs: [], outputs: [] });
  },
);

test('wrong counts and unknown directives only warn', () => {
  const { warnings } = readMachine('.p 9\n.s 9\n.ilbs go\n0 a a 1', 'a.kiss2');
  expect(placed(warnings)).toEqual(['1:4 row-count', '2:4 state-count', '3:1 unknown-directive']);
  expect(warnings[2].mend).toBe("did you mean '.ilb'?");
});

test.each([
  ['.i 2\n.o 1\n0 a a 1\n00 a a 11', ['3:1 row-width', '4:8 row-width']],
  ['0x a a 1', ['1:2 row-character']],
  ['.i 1\n.o 1\n0 a a\n0 a a 1 note', ['3:1 row-fields', '4:9 row-fields']],
  ['.i two\n0 a a 1', ['1:4 directive']],
  ['.i 1\n.i 2\n0 a a 1', ['2:1 directive']],
  ['.i 99999999999\n0 a a 1', ['1:4 too-wide']],
  ['.r c\n0 a a 1', ['1:4 unknown-state']],
  ['.i 1\n.ilb p q\n0 a a 1', ['2:6 name-count']],
  ['.ilb p\n.ob p\n0 a a 1', ['2:5 duplicate-name']],
  ['0 a a 1\n.code a 2', ['2:9 state-code']],
  ['0 a a 1\n.e\n1 a a 0', ['3:1 after-end']],
  ['', ['1:1 no-states']],
  ['hello world', ['1:1 not-a-table']],
  ['\nDear Ann\nChapter 1', ['2:1 not-a-table']],
  ['Read me\nThis folder holds the door controller.', ['1:1 not-a-table']],
  [Buffer.from('0 a a 1\n1 a \xe9t\xe9 1', 'latin1'), ['2:5 encoding']],
  [Buffer.from('0 a a//\xe9 1', 'latin1'), ['1:5 encoding']],
  [Buffer.from('PK\x03\x04'), ['1:3 binary-file']],
  [Buffer.from([0xff, 0xfe, 0, 0, 48, 0, 0, 0]), ['1:1 encoding']],
])('refuses %j', (source, expected) => {
  const diagnostics = refusal(() => kiss2(source));
  expect(placed(diagnostics)).toEqual(expected);
  expect(diagnostics.every(({ mend }) => mend)).toBe(true);
});

test('stops after twenty errors', () => {
  expect(refusal(() => kiss2('2 a a 1\n'.repeat(500)))).toHaveLength(21);
});

test('names that KISS2 cannot hold change, and stay distinct', () => {
  const machine = fsm('input "a b"\nstate "x y" { -> x_y }\nstate x_y { -> ANY }\nstate ANY { -> "#" }\nstate "#" {}');
  const back = kiss2(writeMachine(machine, 'kiss2'));
  expect(back.states.map(({ name }) => name)).toEqual(['x_y_', 'x_y', '_ANY', '_']);
  expect(columnNames(back.inputs)).toEqual(['a_b']);
});
