import { expect, it } from 'vitest';
import { withShortClauses } from '../../../core/accelerators/parts/three-sat.ts';
import { clausesOf, formulaOf, satisfies } from '../../../core/solvers/formula.ts';

const assignment = (bits, variables) =>
  Array.from({ length: variables }, (_, at) => ((bits >> at) & 1 ? at + 1 : -at - 1));

/** The models, cut to the first variables. */
function modelsOf(formula, variables) {
  const all = Array.from({ length: 2 ** formula.variables }, (_, bits) => bits);
  const models = all.filter((bits) => satisfies(formula, assignment(bits, formula.variables)));
  return new Set(models.map((bits) => bits % 2 ** variables));
}

it.each([3, 4, 5, 6])('keeps the models with clauses of at most %i literals', (most) => {
  const formula = formulaOf([
    [1, -2, 3, -4, 5, 6],
    [-1, 2, -3, 6],
    [2, 5],
    [-6, -5, -4, -3, -2],
  ]);
  const short = withShortClauses(formula, most);
  expect(Math.max(...clausesOf(short).map((clause) => clause.length))).toBe(most);
  expect(modelsOf(short, 6)).toEqual(modelsOf(formula, 6));
});

it('keeps an empty clause, and refuses a length that no chain has', () => {
  const formula = formulaOf([[], [1, 2, 3, 4]]);
  expect(clausesOf(withShortClauses(formula, 3))).toEqual([[], [1, 2, 5], [-5, 3, 4]]);
  expect(() => withShortClauses(formula, 2)).toThrow(RangeError);
});
