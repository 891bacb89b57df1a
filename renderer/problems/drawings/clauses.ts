import type { Formula } from '../../../core/solvers/formula.ts';
import { grouped } from '../../ui/text.ts';

/** A variable's value under a model, if it has one. */
export type Values = (variable: number) => boolean | undefined;

const MOST_WRITTEN_LITERALS = 24;

export function valuesOf(model: readonly number[] = []): Values {
  let literals: Set<number> | undefined;
  return (variable) => {
    if (Math.abs(model[variable - 1]) === variable) return model[variable - 1] > 0;
    literals ??= new Set(model);
    return literals.has(variable) ? true : literals.has(-variable) ? false : undefined;
  };
}

export const isTrue = (literal: number, values: Values): boolean => values(Math.abs(literal)) === literal > 0;

export function literalsOf({ literals, starts }: Formula, clause: number): Int32Array {
  return literals.subarray(starts[clause], starts[clause + 1]);
}

export function trueLiterals(formula: Formula, clause: number, values: Values): number[] {
  return [...new Set(literalsOf(formula, clause).filter((literal) => isTrue(literal, values)))];
}

export function clausesWith({ literals, starts }: Formula, variable: number): number[] {
  const found: number[] = [];
  for (let clause = 0, at = 0; at < literals.length; at++) {
    if (Math.abs(literals[at]) !== variable) continue;
    while (starts[clause + 1] <= at) clause++;
    if (found.at(-1) !== clause) found.push(clause);
  }
  return found;
}

export const literalText = (literal: number): string => (literal > 0 ? `x${literal}` : `¬x${-literal}`);

function listed(literals: Int32Array | number[], separator: string): string {
  const words = Array.from(literals.slice(0, MOST_WRITTEN_LITERALS), literalText);
  const more = literals.length - words.length;
  return [...words, ...(more > 0 ? [`${grouped(more)} more`] : [])].join(separator);
}

export function describeClause(formula: Formula, clause: number, values?: Values): string {
  const text = `Clause ${clause + 1}: ${listed(literalsOf(formula, clause), ' ∨ ') || 'empty, so never satisfied'}`;
  if (!values) return text;
  const satisfying = trueLiterals(formula, clause, values);
  return `${text}; ${satisfying.length > 0 ? `satisfied by ${listed(satisfying, ', ')}` : 'not satisfied'}`;
}
