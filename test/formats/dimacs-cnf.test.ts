import { expect, test } from 'vitest';
import { readDimacsCnf, writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { clausesOf, formulaOf } from '../../core/solvers/formula.ts';
import { smallFormula } from '../solvers/formulas.ts';

const PLAIN = 'c é\np cnf 3 2\n1 -2 0\n3 0\n';

test.each([
  ["SATLIB's closing", `${PLAIN}%\n0\n\n`, []],
  ['a spare 0', `${PLAIN}0\n`, ['closing-zero']],
  ['broken lines and comments', 'p  cnf\t3 2 c here\n1\nc there\n-2 c and here\n0 +3\ncomment\n0\nc', []],
  ['an open last clause', 'p cnf 3 2\n1 -2 0 3', ['open-clause']],
  ['wrong counts', 'p cnf 2 7\n1 -2 0 3 0', ['header-count', 'header-count']],
  ['a billion variables', 'p cnf 1000000000 2\n1 -2 0 3 0', ['header-count']],
  ['no header', '1 -2 0 3 0', ['header']],
  ['DOS', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}\x1a`, []],
  ['old Mac line ends', PLAIN.replaceAll('\n', '\r'), []],
  ['no-break spaces', PLAIN.replace('1 -2', '1\u00a0-2'), []],
  ['Latin-1', Buffer.from(PLAIN, 'latin1'), []],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le'), []],
  ['UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16(), []],
])('reads %s', (_, source, codes) => {
  const { formula, warnings } = readDimacsCnf(source);
  expect([formula.variables, clausesOf(formula)]).toEqual([3, [[1, -2], [3]]]);
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});

test('keeps an empty clause, and reads an empty formula', () => {
  const clauses = (text) => clausesOf(readDimacsCnf(text).formula);
  expect(clauses('p cnf 1 2\n1 0\n0\n')).toEqual([[1], []]);
  expect(clauses('p cnf 0 1\n0\n')).toEqual([[]]);
  for (const text of ['p cnf 0 0\n', '']) expect(clauses(text)).toEqual([]);
});

test.each([
  ['p cnf 2 1\r\n1 x2 0', "2:3: error: 'x2' is not a literal"],
  ['1 2.5 0', "1:3: error: '2.5' is not"],
  ['1 - 2 0', "1:3: error: '-' is not"],
  ['1 c3 0\n2 0', "1:3: error: 'c3' is not"],
  ['1 \u22122 0', "negate with a plain '-'"],
  ['\n 99999999999 0', '2:2: error: 99999999999 is too large'],
  ['p wcnf 1 1', "the format 'wcnf'"],
  ['p cnf -1 1', 'two whole numbers'],
  ['p cnf 1 1\np cnf 1 1', '2:1: error: a second header'],
  ['1 0\n% note\n-1 0', '3:1: error: the formula goes on'],
  ['\x7fELF\x02\x01', 'not a text file'],
])('refuses %j', (text, message) => expect(() => readDimacsCnf(text)).toThrow(message));

test('warns when models will leave out unused variables', () => {
  expect(readDimacsCnf('p cnf 1000000000 1\n1000000000 0').warnings).toMatchObject([{ code: 'sparse-variables' }]);
});

test('reads back what it writes', () => {
  for (let seed = 0; seed < 100; seed++) {
    const { clauses, variables } = smallFormula(seed);
    const formula = formulaOf(clauses, variables);
    expect(readDimacsCnf(writeDimacsCnf(formula, ['two\r1 0']))).toEqual({ formula, warnings: [] });
  }
});
