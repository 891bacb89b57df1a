import { internalLiteral } from './clause-arena.ts';
import type { Formula } from './formula.ts';

/** The clauses that hold internal literal `l` are `clauses[firsts[l]..firsts[l + 1])`. */
export interface Occurrences {
  readonly firsts: Int32Array;
  readonly clauses: Int32Array;
}

export function occurrencesOf({ variables, literals, starts }: Formula): Occurrences {
  const firsts = new Int32Array(2 * variables + 3);
  for (let at = 0; at < literals.length; at++) firsts[internalLiteral(literals[at])]++;
  for (let literal = 1; literal < firsts.length; literal++) firsts[literal] += firsts[literal - 1];
  const clauses = new Int32Array(literals.length);
  for (let clause = starts.length - 2; clause >= 0; clause--)
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      clauses[--firsts[internalLiteral(literals[at])]] = clause;
  return { firsts, clauses };
}
