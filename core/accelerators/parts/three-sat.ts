import { clausesOf, formulaOf, type Formula } from '../../solvers/formula.ts';

/**
 * A formula with at most `most` literals in a clause, which is satisfiable exactly if the given one is. A long clause
 * becomes a chain, (a b x) (-x c y) (-y d e), whose new variables say that a later literal is true. They are numbered
 * after the formula's own, so the start of any model is a model of the formula.
 */
export function withShortClauses(formula: Formula, most: number): Formula {
  if (!Number.isInteger(most) || most < 3) throw new RangeError(`clauses cannot be cut to ${most} literals, only to 3`);
  let { variables } = formula;
  const short: number[][] = [];
  for (const clause of clausesOf(formula)) {
    let link: number[] = [];
    clause.forEach((literal, at) => {
      if (link.length === most - 1 && at < clause.length - 1) {
        short.push([...link, ++variables]);
        link = [-variables];
      }
      link.push(literal);
    });
    short.push(link);
  }
  return variables === formula.variables ? formula : formulaOf(short, variables);
}
