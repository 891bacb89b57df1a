import { clauseCount, clausesOf, compacted, normalised, satisfies } from '../../../solvers/formula.ts';
import type { Formula, SatAnswer } from '../../../solvers/formula.ts';
import { MatrixSearch } from '../../../solvers/matrix/search.ts';
import { favouritesOf } from './favourites.ts';
import type { Effort, NodeOrigin, Session } from './session.ts';

export interface SatOutcome extends Effort {
  readonly answer: SatAnswer;
  /** With `sat`: the true literal of each variable, in their order. */
  readonly model?: readonly number[];
}

const labelOf = (decision: number): string =>
  decision === 0 ? 'formula' : `x${Math.abs(decision)} = ${Number(decision > 0)}`;

/** Searches in software until what is left of the matrix fits, and lets the hardware search below that node. */
export async function solveSplit(given: Formula, session: Session, withFavourites: boolean): Promise<SatOutcome> {
  const formula = normalised(given);
  const search = new MatrixSearch(formula);

  const inHardware = async (
    origin: NodeOrigin,
    { formula: part, names }: ReturnType<typeof compacted>,
  ): Promise<SatAnswer> => {
    const rows = clausesOf(part);
    // Stored negated, an entry is deleted by a value that contradicts it, just as a clause is by one that satisfies it.
    const listed = withFavourites ? favouritesOf(rows, session.size.rows - rows.length) : [];
    const favourites = listed.map((entry) => entry.map((literal) => -literal));
    const { finished, answer } = await session.send(origin, { rows, columns: part.variables, favourites });
    if (!answer) return finished ? 'unsat' : 'unknown';
    names.subarray(1).forEach((name, column) => search.assign(answer.values[column] ? name : -name));
    return 'sat';
  };

  const decide = async (): Promise<SatAnswer> => {
    const whole = compacted(formula);
    if (session.fits(clauseCount(formula), whole.formula.variables))
      return inHardware({ parent: -1, label: labelOf(0) }, whole);
    const path: number[] = [];
    do {
      const { depth, decision, rows, columns, outcome } = search.reduce();
      const origin = { parent: path[depth - 1] ?? -1, label: labelOf(decision) };
      if (outcome === 'open' && !session.fits(rows, columns)) {
        path[depth] = session.note(origin, rows, columns, 'split');
        search.branch();
        continue;
      }
      if (outcome !== 'open') session.note(origin, rows, columns, outcome === 'solved' ? 'solved' : 'closed');
      if (outcome === 'solved') return 'sat';
      const answer = outcome === 'open' ? await inHardware(origin, compacted(search.remainder())) : 'unsat';
      if (answer !== 'unsat' || !search.backtrack()) return answer;
    } while (!session.shouldStop());
    return 'unknown';
  };

  const answer = await decide();
  if (answer !== 'sat') return { answer, ...session.effort() };
  const model = search.model();
  if (!satisfies(formula, model)) throw new Error('the co-processor gave a model that does not satisfy the formula');
  return { answer, model, ...session.effort() };
}
