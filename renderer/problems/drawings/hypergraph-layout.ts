import { internalLiteral } from '../../../core/solvers/clause-arena.ts';
import { clauseCount, compacted, type Formula } from '../../../core/solvers/formula.ts';
import { occurrencesOf } from '../../../core/solvers/occurrences.ts';
import { literalsOf } from './clauses.ts';
import { springLayout, type Placement } from './springs.ts';

export interface FormulaPart {
  readonly variables: readonly number[];
  readonly clauses: readonly number[];
  /** The variable in the middle, if this is only a neighbourhood. */
  readonly centre?: number;
}

/** The points are those of the variables and then those of the clauses. */
export type HypergraphLayout = FormulaPart & Placement;

const WHOLE_FORMULA = { variables: 300, clauses: 400, literals: 1500 };
export const NEAR_VARIABLE = { variables: 50, clauses: 100 };
export const HUB_RADIUS = 5;

/** Breadth first, clause by clause. Only a first clause that is too long by itself loses variables. */
function neighbourhood(given: Formula, wanted: number | undefined): FormulaPart {
  const { formula, names } = compacted(given);
  const { firsts, clauses: holders } = occurrencesOf(formula);
  // The two literals of a variable are neighbours in the table.
  const clausesOf = (variable: number): Int32Array => {
    const first = Math.min(internalLiteral(variable), internalLiteral(-variable));
    return holders.subarray(firsts[first], firsts[first + 2]);
  };
  const start = wanted === undefined ? 1 : names.indexOf(wanted);
  if (start < 1 || start > formula.variables)
    return { variables: wanted === undefined ? [] : [wanted], clauses: [], centre: wanted ?? 1 };
  const [variables, clauses] = [new Set([start]), new Set<number>()];
  for (const variable of variables)
    for (const clause of clausesOf(variable)) {
      if (clauses.size === NEAR_VARIABLE.clauses) break;
      const fresh = new Set(
        literalsOf(formula, clause)
          .map(Math.abs)
          .filter((other) => !variables.has(other)),
      );
      const room = NEAR_VARIABLE.variables - variables.size;
      if (fresh.size > room && clauses.size > 0) continue;
      clauses.add(clause);
      for (const other of [...fresh].slice(0, room)) variables.add(other);
    }
  return { variables: [...variables].map((own) => names[own]), clauses: [...clauses], centre: names[start] };
}

export function formulaPart(formula: Formula, centre?: number): FormulaPart {
  const count = clauseCount(formula);
  if (count <= WHOLE_FORMULA.clauses && formula.literals.length <= WHOLE_FORMULA.literals) {
    const variables = [...new Set(formula.literals.map(Math.abs))].sort((a, b) => a - b);
    if (variables.length <= WHOLE_FORMULA.variables) return { variables, clauses: [...Array(count).keys()] };
  }
  return neighbourhood(formula, centre);
}

export function layOutHypergraph(formula: Formula, centre?: number): HypergraphLayout {
  const part = formulaPart(formula, centre);
  const places = new Map(part.variables.map((variable, place) => [variable, place]));
  const pairs = part.clauses.flatMap((clause, hub) =>
    [...new Set(literalsOf(formula, clause).map(Math.abs))].flatMap((variable): [number, number][] => {
      const place = places.get(variable);
      return place === undefined ? [] : [[place, places.size + hub]];
    }),
  );
  const radii = [
    ...part.variables.map((variable) => 11 + 3 * String(variable).length),
    ...part.clauses.map(() => HUB_RADIUS + 1),
  ];
  return { ...part, ...springLayout(radii, pairs) };
}
