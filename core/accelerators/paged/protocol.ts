import { bitsFor } from '../../rtl/gadgets.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { slotBits, type BusLayout } from '../parts/clause-pipeline-bus.ts';

/** All that the circuit depends on. */
export interface PagedSize {
  readonly layout: BusLayout;
  readonly pages: number;
  readonly pageClauses: number;
  readonly pageLiterals: number;
}

/**
 * A request is a command, an address and a payload.
 * - `clause` and `word` store the payload in the page memory or the current variable memory. The reply is 0.
 * - `search` takes the last page in use as its address and the last word as its payload, and runs to a conflict or a
 *   solution. The reply has the cycles, 1 for a solution, the decisions, and the length of the log.
 * - `log` replies with an entry: a page, and which of its modules set a bit in one pass.
 */
export const COMMANDS = ['clause', 'word', 'search', 'log'] as const;
export const COMMAND_BITS = 2;

export type PagedFields = Record<
  'page' | 'clauseAddress' | 'clause' | 'count' | 'address' | 'payload' | 'reply',
  number
>;

export function pagedFields({ layout, pages, pageClauses, pageLiterals }: PagedSize): PagedFields {
  const page = bitsFor(pages - 1);
  const clauseAddress = bitsFor(pages * pageClauses - 1);
  const clause = pageLiterals * slotBits(layout);
  // Each entry of the log but the last gives a free variable a value.
  const count = bitsFor(layout.variables + 1);
  return {
    page,
    clauseAddress,
    clause,
    count,
    address: Math.max(clauseAddress, count),
    payload: Math.max(clause, 2 * layout.lanes),
    reply: Math.max(CYCLE_BITS + 1 + 2 * count, page + pageClauses),
  };
}
