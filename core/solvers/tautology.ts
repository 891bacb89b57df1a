import { cubeContains, type Cube } from '../logic/cube.ts';
import { CdclSolver } from './cdcl.ts';

export type TautologyResult = { readonly tautology: true } | { readonly tautology: false; readonly uncovered: string };

/** Whether every vector lies in one of the cubes. A vector that does not is orthogonal to them all. */
export function checkTautology(cubes: readonly Cube[], width: number = cubes[0]?.length ?? 0): TautologyResult {
  const solver = new CdclSolver();
  const columns = Array.from({ length: width }, () => solver.newVariable());
  for (const cube of cubes) {
    if (cube.length !== width || /[^01-]/.test(cube))
      throw new RangeError(`"${cube}" is not a cube of ${width} columns`);
    solver.addClause(
      columns.flatMap((variable, at) => (cube[at] === '-' ? [] : cube[at] === '1' ? -variable : variable)),
    );
  }
  if (solver.solve() === 'unsat') return { tautology: true };
  const uncovered = columns.map((variable) => (solver.value(variable) ? '1' : '0')).join('');
  if (cubes.some((cube) => cubeContains(cube, uncovered))) throw new Error('the search found a vector that is covered');
  return { tautology: false, uncovered };
}
