import { dimacsLiteral } from '../../solvers/clause-arena.ts';
import { clauseCount, clausesOf, compacted, formulaOf, type Formula } from '../../solvers/formula.ts';
import { requireRoom } from '../architecture.ts';
import { ClauseCounters, HOLDS } from '../parts/clauses-model.ts';
import { decisionOrder } from './order.ts';

/** A request names its circuit in one byte. */
const MOST_CIRCUITS = 256;
/** In all circuits together, which one file must hold. */
const MOST_LITERALS = 500_000;
/** Cofactors that fail at once make no circuit, so they need limits of their own, on their number and their size. */
const MOST_COFACTORS = 1024;
const MOST_COFACTORED_LITERALS = 1_000_000;

/** How the answers of the circuits make the formula's. All literals and names are the formula's own. */
export type Plan =
  /** Variable `v` of the circuit is `names[v]`. */
  | { readonly kind: 'circuit'; readonly circuit: number; readonly names: Int32Array }
  /** Under the literals, the parts share no variable, and each must be satisfied. */
  | { readonly kind: 'all'; readonly literals: readonly number[]; readonly parts: readonly Plan[] }
  /** One of the cofactors must be satisfied. */
  | { readonly kind: 'any'; readonly parts: readonly Plan[] };

export interface Split {
  readonly plan: Plan;
  readonly circuits: readonly Formula[];
  readonly cofactors: number;
}

type Clauses = number[][];

const UNSATISFIABLE: Plan = { kind: 'any', parts: [] };

const renamed = (literal: number, names: Int32Array): number => Math.sign(literal) * names[Math.abs(literal)];

/** The literals that unit clauses force, and the clauses that are left. Nothing if one of them fails. */
function propagated(clauses: Clauses): { literals: number[]; rest: Clauses } | undefined {
  const { formula, names } = compacted(formulaOf(clauses));
  const state = new ClauseCounters(formula);
  const trail = new Int32Array(formula.variables);
  let length = 0;
  for (let units = state.findUnits(); units > 0; units = state.findUnits()) length = state.imply(units, trail, length);
  if (state.falsified > 0) return undefined;
  const isFree = (clause: number, at: number): boolean => state.isFree(state.literals[state.starts[clause] + at]);
  return {
    literals: Array.from(trail.subarray(0, length), (literal) => renamed(dimacsLiteral(literal), names)),
    rest: clauses.flatMap((literals, clause) =>
      state.counters[clause] < HOLDS ? [literals.filter((_, at) => isFree(clause, at))] : [],
    ),
  };
}

/** The groups of clauses that share no variable, the smallest first. */
function componentsOf(clauses: Clauses): Clauses[] {
  const { variables, literals, starts } = compacted(formulaOf(clauses)).formula;
  const parents = Int32Array.from({ length: variables + 1 }, (_, variable) => variable);
  const rootAt = (position: number): number => {
    let variable = Math.abs(literals[position]);
    while (parents[variable] !== variable) variable = parents[variable] = parents[parents[variable]];
    return variable;
  };
  for (let clause = 0; clause < clauses.length; clause++)
    for (let at = starts[clause] + 1; at < starts[clause + 1]; at++) parents[rootAt(at)] = rootAt(starts[clause]);
  const groups: Clauses[] = [];
  clauses.forEach((clause, at) => (groups[rootAt(starts[at])] ??= []).push(clause));
  return Object.values(groups).sort((a, b) => a.length - b.length);
}

/** Small components share a circuit, since each circuit costs a compilation. */
function bundled(components: readonly Clauses[], maxClauses: number): Clauses[] {
  const bundles: Clauses[] = [];
  for (const component of components) {
    const last = bundles.at(-1);
    if (last && last.length + component.length <= maxClauses) for (const clause of component) last.push(clause);
    else bundles.push(component);
  }
  return bundles;
}

/** Subformulas of at most `maxClauses` clauses, which can be solved in any order. A formula that fits stays whole. */
export function split(whole: Formula, maxClauses: number): Split {
  const circuits: Formula[] = [];
  let [cofactors, literals, cofactored] = [0, 0, 0];
  const checkRoom = (what: string, needed: number, limit: number): void =>
    requireRoom(`or more ${what} with maxClauses at ${maxClauses}`, needed, limit);

  function planPart(clauses: Clauses): Plan {
    const { formula, names } = compacted(formulaOf(clauses));
    if (clauseCount(formula) <= maxClauses) {
      checkRoom('circuits', circuits.length + 1, MOST_CIRCUITS);
      checkRoom('literals in its circuits', (literals += formula.literals.length), MOST_LITERALS);
      return { kind: 'circuit', circuit: circuits.push(formula) - 1, names };
    }
    const pivot = renamed(decisionOrder(formula)[0], names);
    const parts = [pivot, -pivot].map((literal) => {
      checkRoom('cofactors', ++cofactors, MOST_COFACTORS);
      checkRoom('literals in its cofactors', (cofactored += formula.literals.length), MOST_COFACTORED_LITERALS);
      return planAll([...clauses, [literal]]);
    });
    return { kind: 'any', parts };
  }

  function planAll(clauses: Clauses): Plan {
    const left = propagated(clauses);
    if (!left) return UNSATISFIABLE;
    return { kind: 'all', literals: left.literals, parts: bundled(componentsOf(left.rest), maxClauses).map(planPart) };
  }

  const plan = (clauseCount(whole) <= maxClauses ? planPart : planAll)(clausesOf(whole));
  return { plan, circuits, cofactors };
}
