import type { Formula, SatAnswer } from '../../solvers/formula.ts';
import { MatrixSearch } from '../../solvers/matrix/search.ts';
import { cyclesUntilStop, type Link, type Outcome, type RunControl } from '../architecture.ts';
import { partFor, type Part } from './part.ts';
import { readReply, replyBytes, type Capacity } from './protocol.ts';

/** Sends the formula whole if it fits. Otherwise it searches, and leaves each node that fits to the hardware. */
export async function solveInParts(
  formula: Formula,
  capacity: Capacity,
  fullestFirst: boolean,
  link: Link,
  { shouldStop, onProgress }: RunControl,
): Promise<Outcome> {
  const search = new MatrixSearch(formula);
  let [cycles, parts] = [0, 0];
  const solves = async (part: Part): Promise<boolean> => {
    parts++;
    const reply = readReply(await link.exchange(part.request, replyBytes(capacity.columns)), capacity);
    cycles += reply.cycles;
    onProgress?.(cycles);
    if (reply.satisfiable) for (const literal of part.literalsOf(reply.values)) search.assign(literal);
    return reply.satisfiable;
  };
  const decide = async (): Promise<SatAnswer> => {
    const whole = partFor(formula, capacity, fullestFirst);
    if (whole) return (await solves(whole)) ? 'sat' : 'unsat';
    while (!shouldStop?.()) {
      const { outcome, rows, columns } = search.reduce();
      const mayFit = outcome === 'open' && rows <= capacity.rows && columns <= capacity.columns;
      const part = mayFit ? partFor(search.remainder(), capacity, fullestFirst) : undefined;
      if (outcome === 'solved' || (part && (await solves(part)))) return 'sat';
      if (outcome === 'open' && !part) search.branch();
      else if (!search.backtrack()) return 'unsat';
    }
    return 'unknown';
  };
  const answer = await decide().catch((error: unknown): SatAnswer => {
    cycles += cyclesUntilStop(error);
    return 'unknown';
  });
  const figures = { parts, hostDecisions: search.statistics.decisions };
  return { answer, cycles, figures, ...(answer === 'sat' && { model: search.model() }) };
}
