import type { Link } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed, type FieldReader } from '../bytes.ts';
import { clauseWord, type Clause } from '../parts/clause-pipeline-bus.ts';
import type { Descender } from '../parts/clause-pipeline-learning.ts';
import { COMMAND_BITS, COMMANDS, pagedFields, type PagedSize } from './protocol.ts';

/** Conflict clauses that fit a module follow the formula in the pages. When those are full, the oldest gives way. */
export function pagedHost(link: Link, size: PagedSize, clauses: readonly Clause[], variables: number): Descender {
  const { layout, pages, pageClauses, pageLiterals } = size;
  const fields = pagedFields(size);
  const words = Math.ceil(variables / layout.lanes);
  const room = pages * pageClauses - clauses.length;
  /** As in the page memory, in whole pages. */
  const stored: Clause[] = [];
  let added = 0;

  const ask = async (
    command: (typeof COMMANDS)[number],
    address: number,
    payload: number | bigint = 0,
  ): Promise<FieldReader> => {
    const request = packed([
      [COMMANDS.indexOf(command), COMMAND_BITS],
      [address, fields.address],
      [payload, fields.payload],
    ]);
    return fieldReader(await link.exchange(request, bytesFor(fields.reply)));
  };
  const store = async (first: number, some: readonly Clause[]): Promise<void> => {
    for (let at = first; at < first + some.length || stored.length % pageClauses !== 0; at++) {
      stored[at] = some[at - first] ?? [];
      await ask('clause', at, clauseWord(stored[at], layout));
    }
  };
  /** Lanes past the last variable are false, so that none is decided. */
  const wordOf = (isSet: Uint8Array, index: number): bigint => {
    let word = 0n;
    for (let code = ((index + 1) << layout.laneBits) - 1; code >= index << layout.laneBits; code--)
      word = (word << 1n) | BigInt(code < isSet.length ? isSet[code] : code & 1);
    return word;
  };

  return {
    async keep(clause) {
      const fits = room > 0 && clause.length > 1 && clause.length <= pageLiterals;
      if (fits) await store(clauses.length + (added++ % room), [clause]);
      return fits;
    },
    async descend({ isSet }, lesson) {
      if (!lesson) await store(0, clauses);
      for (let index = 0; index < words; index++) await ask('word', index, wordOf(isSet, index));
      const result = await ask('search', stored.length / pageClauses - 1, words - 1);
      const [cycles, solved, decisions, entries] = [CYCLE_BITS, 1, fields.count, fields.count].map(result);
      const fired: Clause[] = [];
      for (let entry = 0; entry < entries; entry++) {
        const next = await ask('log', entry);
        const first = next(fields.page) * pageClauses;
        for (let at = first; at < first + pageClauses; at++) if (next(1)) fired.push(stored[at]);
      }
      return { cycles, solved: solved === 1, decisions, fired };
    },
  };
}
