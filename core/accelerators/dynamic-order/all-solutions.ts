import { clausesOf, formulaOf, type Formula } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import { cyclesUntilStop, type Link, type Outcome, type RunControl } from '../architecture.ts';
import { askStandAlone, modelFrom } from '../parts/stand-alone.ts';

const MOST_LISTED_CUBES = 256;

/**
 * A formula with at most three literals in a clause and exactly as many solutions. Each new variable is defined as the
 * OR of two literals, so the formula's own variables fix it. The shorter chain of `withShortClauses` would leave some
 * new variables open, and one solution would be found several times.
 */
export function withDefinedShortClauses(formula: Formula): Formula {
  let { variables } = formula;
  const short: number[][] = [];
  for (const clause of clausesOf(formula)) {
    let at = 0;
    for (; clause.length - at > 3; at += 2) {
      const [a, b, either] = [clause[at], clause[at + 1], ++variables];
      short.push([a, b, -either], [-a, either], [-b, either]);
      clause.push(either);
    }
    short.push(clause.slice(at));
  }
  return formulaOf(short, variables);
}

/** An outcome with the solutions over the variables that the accelerator was built for. */
export interface Enumerated extends Outcome {
  readonly enumeration?: {
    /** In decimal. */
    readonly count: string;
    /** The literals of the first cubes. */
    readonly cubes: readonly (readonly number[])[];
  };
}

/**
 * Asks for one solution after another. Each is a cube, whose free variables may have either value, and no two cubes
 * overlap, since they lie on different branches of the search.
 */
export async function solveForAll(link: Link, variables: number, control: RunControl): Promise<Enumerated> {
  const listed: number[][] = [];
  const figures = { decisions: 0, cubes: 0 };
  let model: number[] | undefined;
  let cycles = 0;
  let count = 0n;
  try {
    while (!control.shouldStop?.()) {
      const { found, values, ...work } = await askStandAlone(link, 2 * variables, 1, figures.cubes > 0);
      cycles += work.cycles;
      control.onProgress?.(cycles);
      figures.decisions += work.counts[0];
      if (!found) {
        const enumeration = { count: String(count), cubes: listed };
        return { answer: model ? 'sat' : 'unsat', model, cycles, figures, enumeration };
      }
      const solution = modelFrom(values, variables);
      const cube = solution.filter((literal, at) => literal > 0 || values[variables + at] === 1);
      model ??= solution;
      count += 1n << BigInt(variables - cube.length);
      if (figures.cubes++ < MOST_LISTED_CUBES) listed.push(cube);
    }
  } catch (error) {
    cycles += cyclesUntilStop(error);
  }
  return { answer: 'unknown', cycles, figures };
}

/**
 * Reports an enumeration in terms of the user's formula of so many `variables`, of which the accelerator saw only
 * those in `names`: each of the others doubles the count. `solutionCount` is exact, in decimal; `figures.solutions` is
 * there if a number can hold it. A formula that needed no accelerator has no solution, or no constraint.
 */
export function withSolutions<Run extends Enumerated>(
  { enumeration, ...run }: Run,
  variables: number,
  names: Int32Array,
): Omit<Run, 'enumeration'> & { readonly solutionCount?: string } {
  if (run.answer === 'unknown') return run;
  const { count, cubes } =
    enumeration ?? (run.answer === 'sat' ? { count: '1', cubes: [[]] } : { count: '0', cubes: [] });
  const total = BigInt(count) << BigInt(variables - (names.length - 1));
  const cubeCount = run.figures?.cubes ?? cubes.length;
  const tables: WorkingPart[] = [
    { kind: 'table', title: 'All solutions', columns: ['Solutions', 'Cubes'], rows: [[String(total), cubeCount]] },
    {
      kind: 'table',
      title: cubes.length < cubeCount ? `The first ${cubes.length} cubes` : 'The cubes',
      columns: ['Literals', 'Free variables'],
      rows: cubes.map((cube) => [
        cube.map((literal) => Math.sign(literal) * names[Math.abs(literal)]).join(' '),
        variables - cube.length,
      ]),
    },
  ];
  return {
    ...run,
    solutionCount: String(total),
    figures: { ...run.figures, ...(total <= Number.MAX_SAFE_INTEGER && { solutions: Number(total) }) },
    working: [...(run.working ?? []), ...tables.filter((_, at) => at === 0 || cubes.length > 0)],
  };
}
