import { expect, test } from 'vitest';
import { InputError } from '../../../core/formats/diagnostic.ts';
import { applyEdit } from '../../../core/formats/edit/edit.ts';
import { readMachine } from '../../../core/formats/formats.ts';
import { tokenize } from '../../../core/formats/fsm/lexer.ts';
import { generateSchemeText } from '../../../core/hierarchy/generate.ts';
import { markScheme } from '../../../core/hierarchy/marking.ts';
import { Random } from '../../../core/logic/random.ts';
import { PORTS, read } from './reading.ts';

function diagnosticsOf(reading) {
  try {
    return reading().warnings;
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics;
    throw error;
  }
}

/** `@` stands before the place that the one diagnostic must name. */
function expectAtMark(reading, marked, code) {
  const found = diagnosticsOf(() => reading(PORTS + marked.replace('@', '')));
  expect(found).toMatchObject([{ code, line: 2, column: marked.indexOf('@') + 1, mend: expect.any(String) }]);
}

test.each([
  ['unknown-module', 'module m { call @nowhere }'],
  ['unknown-module', 'module m { if @f() { a } }'],
  ['unknown-module', 'module m extends @n { }'],
  ['unknown-label', 'module m { a -> @x }'],
  ['unknown-label', 'module m extends n { @tial: a }; module n { tail: b }'],
  ['no-end', 'module m { b; if p -> end; x: @a -> x }'],
  ['no-end', 'module m { call n }; module n { loop { @a } }'],
  ['no-end', 'stack 4; module m { call n }; module n { a; call @n }'],
  ['silent-loop', 'module m { a; while @p { } }'],
  ['silent-loop', 'module m { x: if @p -> y else -> end; y: if q -> x; a }'],
  ['silent-loop', 'module m { @loop { } }'],
  ['silent-loop', 'module m { while @p { call n } }; module n { if q { a } }'],
  ['silent-loop', 'module m { while @f() { } }; function f { if p { return 1 }; a; return 0 }'],
  ['no-stack-depth', 'module m { call n }; module n { if p { call @o } }; module o { a; call n }'],
  ['stack-depth', '@stack 1; module m { call n }; module n { call o }; module o { a }'],
  ['stack-depth', 'stack @0; module m { a }'],
  ['import', 'import @"gone"; module m { a }'],
  ['import-cycle', 'import @"top.fsm"; module m { a }'],
  ['no-value', 'module m { call f }; function f { if p { return 1 } @}'],
  ['no-value', 'module m { call f }; function f { @return }'],
  ['no-function', 'module m { @return 1 }'],
  ['no-function', 'module m { if @n() { a } }; module n { a }'],
  ['misplaced-call', 'module m { if @f() == p { a } }; function f { return p }'],
  ['not-callable', 'module m { a; call @m }'],
  ['not-callable', 'module m { call @h }; handler h on p { a }'],
  ['not-output', 'module m { @n }; module n { a }'],
  ['not-constant', 'module m { a = @p }'],
  ['conflict', 'module m { a, @a = 0 }'],
  ['duplicate-name', 'module m { a }; module @m { b }'],
  ['duplicate-name', 'module m { x: a; @x: b }'],
  ['extends-cycle', 'module m extends @m { }'],
  ['extends', 'module m extends n { @a }; module n { b }'],
  ['super', 'module m { x: @super }'],
  ['no-loop', 'module m { @break }'],
  ['ambiguous', 'output nop; module m { @nop }'],
  ['mixed', 'module m { a }; @state s { }'],
  ['dead-handler', 'module m { a }; handler h on p { b }; handler g on @p && q { c }'],
  ['shared-with-handler', 'module m { call v }; handler h on p { call v }; virtual module @v { version x { a } }'],
  ['no-versions', 'module m { a }; virtual module @v { }'],
  ['syntax', 'module m @{ a; module n { b }'],
  ['syntax', 'module m { a @b }'],
  ['dead-node', 'module m { return; @a }'],
  ['dead-branch', 'module m { switch op { case 0b1? { a } @case 2 { } } }'],
  ['unused-module', 'module m { a }; module @n { b }'],
])('%s: %s', (code, text) => expectAtMark(read, text, code));

test.each([
  ['needs-stack', 'stack 4; module m { call n }; module n { a; if p { call @n } }'],
  ['needs-stack', 'module m { call v }; virtual module @v { version x { a } }'],
  ['needs-stack', 'module m { call n }; reloadable module @n { a }'],
  ['import', 'import @"lib"; module m { a }'],
])('as a flat machine, %s: %s', (code, text) => expectAtMark((whole) => readMachine(whole, 'm.fsm'), text, code));

test('a loop may rest on an operation that its function is sure to perform', () => {
  const text = 'module m { while f() { } }; function f { if p { return 0 }; a; return 1 }';
  expect(read(PORTS + text).warnings).toEqual([]);
});

test("a library's mistakes are placed in the library", () => {
  const withLibraries = (libraries) => diagnosticsOf(() => read(`${PORTS}import "x"; module m { call n }`, libraries));
  expect(withLibraries({ x: 'import "y"', y: '\nimport "x"' })).toMatchObject([
    { file: 'y', line: 2, column: 8, message: 'the imports form a cycle: x -> y -> x' },
  ]);
  expect(withLibraries({ x: 'module n { while p { } }' })).toMatchObject([{ file: 'x', code: 'silent-loop' }]);
  for (const ports of ['input op[2:0]', 'input a', 'output a = 1'])
    expect(withLibraries({ x: `${ports}; module n { a }` })).toMatchObject([{ file: 'x', code: 'port-mismatch' }]);
});

test('a mangled scheme is read or refused, and never crashes the reader', () => {
  const random = new Random(7);
  const extra = 'extends m1 m2 super break loop end . : reloadable 1'.split(' ');
  let accepted = 0;
  for (let seed = 0; seed < 300; seed++) {
    const text = generateSchemeText({ seed, modules: 3, statements: 3, virtuals: seed % 2, handlers: seed % 3 });
    const tokens = tokenize(text);
    const { start, end } = random.pick(tokens);
    const word = random.pick(['', random.pick(tokens).text, random.pick(extra)]);
    diagnosticsOf(() => {
      const reading = read(text.slice(0, start) + word + text.slice(end));
      accepted += Math.sign(markScheme(reading.scheme, 'moore').states.length);
      return reading;
    });
  }
  expect(accepted).toBeGreaterThan(5);
});

test('the states of a flattened scheme cannot be edited', () => {
  const document = { text: `${PORTS}module m { a }`, name: 'm.fsm', format: 'fsm' };
  expect(() => applyEdit(document, { kind: 'add-state', name: 's' })).toThrow(/only as text/);
});
