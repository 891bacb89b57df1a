import { expect, test } from 'vitest';
import { readMachine } from '../../../core/formats/formats.ts';
import { openModules, rebind, simulateScheme, startScheme, stepCycle } from '../../../core/hierarchy/interpreter.ts';
import { PORTS, read } from './reading.ts';

/** A cycle's inputs are a word such as `pq2`; its outputs come back as one such as `ab`, or `.` for none. */
const vector = (word) =>
  `${+word.includes('p')}${+word.includes('q')}${Number(/\d/.exec(word) ?? 0)
    .toString(2)
    .padStart(2, '0')}`;
const spell = ({ outputs }) => [...'abcd'].filter((_, i) => outputs[i] === '1').join('') || '.';
const trace = (scheme, inputs) => simulateScheme(scheme, inputs.split(' ').map(vector)).map(spell).join(' ');

test.each([
  ['operations, and a restart', 'module m { a, b; nop\n c = 1 }', '. . . . .', 'ab . c . ab'],
  ['if', 'module m { loop { if p { a } else if q { b } else { c } } }', 'pq q . p', 'a b c a'],
  ['while', 'module m { while p { a }; b }', 'p p . .', 'a a b .'],
  ['do', 'module m { do { a } while p; b }', '. p . .', 'a a b .'],
  ['wait', 'module m { wait p; a }', '. . p .', '. . a .'],
  ['break and continue', 'module m { loop { a; if p { continue }; if q { break }; b }; c }', '. p . . q', 'a a b a c'],
  ['switch', 'module m { loop { switch op { case 0 { a } case 1, 2 { b } }; c } }', '0 . 2 . 3', 'a c b c c'],
  ['the first case', 'module m { loop { switch { case p { a } case q { b } else { c } } } }', 'pq q .', 'a b c'],
  ['arrows', 'module m { x: a -> z\n y: b\n z: if p -> y else if q -> end\n c -> x }', '. p . . q', 'a b c a .'],
  ['calls', 'module m { call n; c; call n }; module n { a; if p { return }; b }', '. . . . p', 'a b c a .'],
  ['main', 'module n { a }; module main { b; call n }', '. . .', 'b a .'],
  ['reset', 'reset top; module main { a }; module top { b; call main }', '. . .', 'b a .'],
  ['recursion', 'stack 3; module m { call r }; module r { if p { a; call r; b } }', 'p p . . .', 'a a b b .'],
  ['a function', 'module m { loop { if f() { a } else { b } } }; function f { c; return p }', '. p . .', 'c a c b'],
  ['a dropped value', 'module m { call f; a }; function f { c; return p }', '. p . . .', 'c a . c a'],
  [
    'short circuits',
    'module m { loop { if p && !f() || q { a } else { b } } }; function f { c; return op == 1 }',
    '. p 1 p 0 p q1',
    'b c b c a c a',
  ],
  [
    'replaced parts',
    `module main extends mid { x: { super; d } }
     module mid extends old { x: { b; super }; y: c }
     module old { x: a; y: a, b }`,
    '. . . . .',
    'b a d c .',
  ],
  [
    'new parts',
    'module main extends old { x: if p -> z; z: c -> y }; module old { x: a; b; y: d }',
    'p . . . .',
    'c d . b d',
  ],
  [
    'handlers, by priority, which resume and are not interrupted',
    'module m { call n; b }; module n { a }; handler h on p { c; call n }; handler g on q { d }',
    '. pq pq pq q . .',
    'a c a b d . a',
  ],
  [
    'a value kept across a handler',
    'module m { if f() { a } else { b } }; function f { c; return 1 }; function g { d; return 0 }; handler h on p { call g }',
    '. p .',
    'c d a',
  ],
])('%s', (_, text, inputs, outputs) => {
  const { scheme, warnings } = read(PORTS + text);
  expect(warnings).toEqual([]);
  expect(trace(scheme, inputs)).toBe(outputs);
  expect(JSON.parse(JSON.stringify(scheme))).toEqual(scheme);
});

test('an overflow halts for good', () => {
  const { scheme } = read(`${PORTS}stack 2; module m { call r }; module r { a; if p { call r } }`);
  expect(trace(scheme, 'p p p . .')).toBe('a a . . .');
  const { next } = simulateScheme(scheme, ['1000', '1000', '1000'])[2];
  expect([next.overflow, openModules(scheme, next)]).toEqual([true, ['m', 'r', 'r']]);
});

test('an open call keeps its version, and the next takes the new one', () => {
  const { scheme } = read(`${PORTS}module m { loop { call v } }
    virtual module v { version one { a; last: b }; reloadable version two extends one { last: c } }`);
  const first = stepCycle(scheme, startScheme(scheme), '0000');
  const rest = simulateScheme(scheme, Array(3).fill('0000'), rebind(scheme, first.next, 0, 1));
  expect([first, ...rest].map(spell)).toEqual(['a', 'b', 'a', 'c']);
  expect(scheme.modules.map(({ name, reloadable }) => [name, reloadable])).toContainEqual(['v.two', true]);
});

test('libraries share ports, constants and modules, and each is read once', () => {
  const libraries = {
    left: 'import "base"\nmodule left { call base }',
    right: 'import "base"\noutput a\nmodule right { a }\nmodule spare { a }',
    base: 'input p; output e = 1; const OFF = 0; module base { e = OFF }',
  };
  const reading = read(
    `import "left"; import "right"\n${PORTS}module m { call left; call right; e = OFF, b }`,
    libraries,
  );
  const outputs = simulateScheme(reading.scheme, Array(4).fill('0000')).map((cycle) => cycle.outputs);
  expect(outputs).toEqual(['00000', '10001', '01000', '00001']);
  expect([reading.libraries, reading.warnings]).toEqual([['base', 'left', 'right'], []]);
});

test("the words of schemes stay free as a machine's names, and as outputs and labels", () => {
  const words =
    'function handler virtual reloadable stack version extends on wait switch case loop do nop break super end';
  const flat = words
    .split(' ')
    .map((word) => `input ${word}\noutput y\nstate ${word} { y = ${word}\n if ${word} -> ${word} }`);
  for (const text of flat) expect(readMachine(text, 'm.fsm').machine.states).toHaveLength(1);
  const { scheme } = read('output wait, stack, loop\nmodule m {\nwait = 1\nstack\ndo: loop, wait }');
  expect(simulateScheme(scheme, ['', '', '']).map(({ outputs }) => outputs)).toEqual(['100', '010', '101']);
});
