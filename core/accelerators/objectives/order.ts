import { internalLiteral } from '../../solvers/clause-arena.ts';
import type { Formula } from '../../solvers/formula.ts';

/**
 * The static order of decisions, as one literal of each variable. A clause of n literals gives each the weight 2^-n.
 * The heaviest variables come first, and each takes the value of its heavier literal.
 */
export function decisionOrder({ variables, literals, starts }: Formula): number[] {
  const weights = new Float64Array(2 * variables + 2);
  for (let clause = 1; clause < starts.length; clause++)
    for (let at = starts[clause - 1]; at < starts[clause]; at++)
      weights[internalLiteral(literals[at])] += 2 ** (starts[clause - 1] - starts[clause]);
  const weightOf = (variable: number): number => weights[2 * variable] + weights[2 * variable + 1];
  return Array.from({ length: variables }, (_, at) => at + 1)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .map((variable) => (weights[2 * variable] >= weights[2 * variable + 1] ? variable : -variable));
}
