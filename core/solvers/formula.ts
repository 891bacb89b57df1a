import type { Method } from '../method.ts';

/** A formula in conjunctive normal form. Clause `i` is `literals[starts[i]..starts[i + 1])`, in DIMACS numbers. */
export interface Formula {
  /** No literal names a higher variable. Some may be unused: see `compacted` before allocating by this. */
  readonly variables: number;
  readonly literals: Int32Array;
  readonly starts: Int32Array;
}

export type SatAnswer = 'sat' | 'unsat' | 'unknown';

/** Counts of an engine's work, such as `conflicts`, `decisions` and `propagations`, or `flips`. */
export type SatStatistics = Readonly<Record<string, number>>;

export interface SatSettings {
  readonly seed: number;
  /** The dead ends (for a local search, the flips) after which the answer is `unknown`. */
  readonly conflictLimit?: number;
  /** Asked many times a second; true ends the search with `unknown`. */
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (statistics: SatStatistics) => void;
}

export interface SatResult {
  readonly answer: SatAnswer;
  /** With `sat`: the true literal of each variable, in their order. */
  readonly model?: number[];
  readonly statistics: SatStatistics;
}

export interface SatEngine extends Method {
  solve(formula: Formula, settings: SatSettings): SatResult;
}

export const MAX_VARIABLE = 2 ** 31 - 1;

export function clauseCount(formula: Formula): number {
  return formula.starts.length - 1;
}

/** `variables` is raised to the highest one that the clauses name. */
export function formulaOf(clauses: readonly (readonly number[])[], variables = 0): Formula {
  if (!Number.isInteger(variables) || variables < 0 || variables > MAX_VARIABLE)
    throw new RangeError(`${variables} is not a number of variables`);
  const starts = new Int32Array(clauses.length + 1);
  clauses.forEach((clause, i) => (starts[i + 1] = starts[i] + clause.length));
  const literals = new Int32Array(starts[clauses.length]);
  let highest = variables;
  clauses.forEach((clause, i) => {
    for (const literal of clause) {
      if (!Number.isInteger(literal) || literal === 0 || Math.abs(literal) > MAX_VARIABLE)
        throw new RangeError(`clause ${i + 1} holds ${literal}; a literal is a whole number other than 0`);
      highest = Math.max(highest, Math.abs(literal));
    }
    literals.set(clause, starts[i]);
  });
  return { variables: highest, literals, starts };
}

export function clausesOf({ literals, starts }: Formula): number[][] {
  return Array.from({ length: starts.length - 1 }, (_, i) => Array.from(literals.subarray(starts[i], starts[i + 1])));
}

/** Whether a table by variable would dwarf the formula, as with the one clause `1 1000000000`. */
export function isSparse(formula: Formula): boolean {
  return formula.variables > 2 ** 21 + 2 * formula.literals.length;
}

/** Whether the literals agree with each other, and every clause holds one of them. */
export function satisfies(formula: Formula, model: readonly number[]): boolean {
  const { variables, literals, starts } = formula;
  let holds: (literal: number) => boolean;
  if (isSparse(formula)) {
    const set = new Set(model);
    holds = (literal) => set.has(literal);
  } else {
    const table = new Uint8Array(2 * variables + 1);
    for (const literal of model) table[variables + literal] = 1;
    holds = (literal) => table[variables + literal] === 1;
  }
  if (model.some((literal) => holds(literal) && holds(-literal))) return false;
  for (let clause = 1; clause < starts.length; clause++) {
    let at = starts[clause - 1];
    while (at < starts[clause] && !holds(literals[at])) at++;
    if (at === starts[clause]) return false;
  }
  return true;
}

/** The formula over the variables that it uses, numbered from 1 in their order. Variable `v` was `names[v]`. */
export function compacted(formula: Formula): { formula: Formula; names: Int32Array } {
  const { literals, starts } = formula;
  let names: Int32Array;
  let numberOf: (variable: number) => number;
  if (isSparse(formula)) {
    names = Int32Array.from(new Set(literals.map(Math.abs)).add(0)).sort();
    const numbers = new Map(Array.from(names, (name, number) => [name, number]));
    numberOf = (variable) => numbers.get(variable) ?? 0;
  } else {
    const numbers = new Int32Array(formula.variables + 1);
    for (let at = 0; at < literals.length; at++) numbers[Math.abs(literals[at])] = 1;
    let used = 0;
    names = new Int32Array(numbers.length);
    for (let variable = 1; variable < numbers.length; variable++)
      if (numbers[variable]) names[(numbers[variable] = ++used)] = variable;
    if (used === formula.variables) return { formula, names };
    names = names.slice(0, used + 1);
    numberOf = (variable) => numbers[variable];
  }
  const renamed = literals.map((literal) => (literal > 0 ? numberOf(literal) : -numberOf(-literal)));
  return { formula: { variables: names.length - 1, literals: renamed, starts }, names };
}

/** The same models, without repeated literals or tautologies. The rest keeps its order. */
export function normalised(formula: Formula): Formula {
  const { variables, literals: dense } = isSparse(formula) ? compacted(formula).formula : formula;
  const lastClause = new Int32Array(2 * variables + 1);
  const literals = new Int32Array(dense.length);
  const starts = new Int32Array(formula.starts.length);
  let kept = 0;
  for (let clause = 1; clause < starts.length; clause++) {
    let end = starts[kept];
    let tautology = false;
    for (let at = formula.starts[clause - 1]; at < formula.starts[clause]; at++) {
      if (lastClause[variables - dense[at]] === clause) tautology = true;
      if (lastClause[variables + dense[at]] !== clause) literals[end++] = formula.literals[at];
      lastClause[variables + dense[at]] = clause;
    }
    if (!tautology) starts[++kept] = end;
  }
  return { variables: formula.variables, literals: literals.slice(0, starts[kept]), starts: starts.slice(0, kept + 1) };
}
