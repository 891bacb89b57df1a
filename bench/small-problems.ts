// Seeded formulas, matrices and graphs for the co-processor, small enough to try every answer.
import type { Link } from '../core/accelerators/architecture.ts';
import type { Coprocessor } from '../core/accelerators/matrix/coprocessor.ts';
import type { Effort } from '../core/accelerators/matrix/host/session.ts';
import { Random } from '../core/logic/random.ts';
import { isColouring, type Graph } from '../core/solvers/colour/graph.ts';
import { isCover } from '../core/solvers/cover/problem.ts';
import { formulaOf, satisfies } from '../core/solvers/formula.ts';

export interface Checked {
  readonly agrees: boolean;
  readonly outcome: Effort;
}

type Check = (random: Random, unit: Coprocessor, link: Link) => Promise<Checked>;

const upTo = (count: number): number[] => [...Array(count).keys()];
const holds = (set: number, member: number): boolean => ((set >> member) & 1) === 1;
/** Short slices make the hardware pause and resume. */
const sliceOf = (random: Random): number => 3 + random.below(10);

export function randomClauses(random: Random): { clauses: number[][]; variables: number } {
  const variables = 3 + random.below(8);
  const clauses = Array.from({ length: 1 + random.below(7 * variables) }, () =>
    Array.from(
      { length: random.chance(0.9) ? 3 : 1 + random.below(4) },
      () => (1 + random.below(variables)) * (random.chance(0.5) ? 1 : -1),
    ),
  );
  return { clauses, variables };
}

export function hasModel(clauses: readonly (readonly number[])[], variables: number): boolean {
  const isModel = (set: number): boolean =>
    clauses.every((clause) => clause.some((literal) => holds(set, Math.abs(literal) - 1) === literal > 0));
  return upTo(2 ** variables).some(isModel);
}

const checkFormula: Check = async (random, unit, link) => {
  const { clauses, variables } = randomClauses(random);
  const formula = formulaOf(clauses, variables);
  const outcome = await unit.solve(formula, link, { favourites: random.chance(0.5), slice: sliceOf(random) });
  const agrees = hasModel(clauses, variables) ? satisfies(formula, outcome.model ?? []) : outcome.answer === 'unsat';
  return { agrees, outcome };
};

const checkMatrix: Check = async (random, unit, link) => {
  const columns = 3 + random.below(9);
  const rows = Array.from({ length: 1 + random.below(30) }, () =>
    random.shuffled(upTo(columns)).slice(0, random.chance(0.02) ? 1 : 2 + random.below(3)),
  );
  const isWeighted = random.chance(0.5);
  const weights = upTo(columns).map(() => (isWeighted ? random.below(7) : 1));
  const covers = upTo(2 ** columns).filter((set) => rows.every((row) => row.some((column) => holds(set, column))));
  const least = Math.min(...covers.map((set) => weights.reduce((sum, own, at) => sum + (holds(set, at) ? own : 0), 0)));
  const outcome = await unit.cover({ columns, rows, weights }, link, { slice: sliceOf(random) });
  // The host has a greedy cover to fall back on, so a matrix that went whole must also have been solved there.
  const isWhole = rows.length <= unit.size.rows && columns <= unit.size.columns;
  const isOwnWork = !isWhole || outcome.tree[0].outcome === 'solved';
  return {
    agrees: outcome.optimal && outcome.weight === least && isCover(rows, outcome.columns) && isOwnWork,
    outcome,
  };
};

function canColour({ vertices, edges }: Graph, count: number, colours: readonly number[] = []): boolean {
  if (edges.some(([a, b]) => a === colours.length - 1 && colours[a] === colours[b])) return false;
  const choices = upTo(Math.min(count, Math.max(-1, ...colours) + 2));
  return colours.length === vertices || choices.some((own) => canColour({ vertices, edges }, count, [...colours, own]));
}

const checkGraph: Check = async (random, unit, link) => {
  const [vertices, density] = [4 + random.below(10), 0.25 + random.below(5) / 10];
  const edges = upTo(vertices).flatMap((a) =>
    upTo(a).flatMap((b) => (random.chance(density) ? [[a, b] as const] : [])),
  );
  const graph = { vertices, edges };
  const outcome = await unit.colour(graph, link, { slice: sliceOf(random) });
  return {
    agrees: outcome.optimal && isColouring(graph, outcome.colors) && !canColour(graph, outcome.size - 1),
    outcome,
  };
};

const CHECKS = { sat: checkFormula, cover: checkMatrix, colour: checkGraph };

export function checkCase(kind: keyof typeof CHECKS, seed: number, unit: Coprocessor, link: Link): Promise<Checked> {
  return CHECKS[kind](new Random(seed), unit, link);
}
