import { withColumn } from '../cube.ts';
import type { Row, Table } from '../network.ts';
import { VECTOR_PATTERNS } from './layout.ts';

/**
 * The rows on which a network is simulated, split into smaller cubes until they fill `vectors` vectors. Three-valued
 * simulation is never wrong, but it cannot see that two unknown signals cancel; finer cubes hide less. Splits come in
 * a fixed order, so a network that is right on fewer vectors is right on more.
 */
export function splitRows(table: Table, vectors: number): readonly Row[] {
  const capacity = Math.max(vectors, Math.ceil(table.rows.length / VECTOR_PATTERNS)) * VECTOR_PATTERNS;
  const preference = inputsByUse(table);
  let rows = table.rows;
  for (let room = capacity - rows.length; room > 0;) {
    const finer = rows.flatMap((row) => {
      const input = room > 0 ? preference(row.from).find((column) => row.when[column] === '-') : undefined;
      if (input === undefined) return [row];
      room--;
      return ['0', '1'].map((value) => ({ ...row, when: withColumn(row.when, input, value) }));
    });
    if (finer.length === rows.length) break;
    rows = finer;
  }
  return rows;
}

/** For each state, the inputs that any row tests: first those that it tests itself, then the most tested. */
function inputsByUse({ inputs, states, rows }: Table): (state: number) => number[] {
  const uses = new Array<number>(inputs).fill(0);
  const tested = Array.from({ length: states }, () => new Set<number>());
  for (const { from, when } of rows) {
    for (let input = 0; input < inputs; input++) {
      if (when[input] === '-') continue;
      uses[input]++;
      tested[from].add(input);
    }
  }
  const used = [...uses.keys()].filter((input) => uses[input] > 0).sort((a, b) => uses[b] - uses[a]);
  const orders = tested.map((own) => [...used.filter((i) => own.has(i)), ...used.filter((i) => !own.has(i))]);
  return (state) => orders[state];
}

/** The index, within a signal's values, of the word that says whether it can be 0 on a pattern. */
export function wordOf(pattern: number): number {
  return ((pattern >> 7) << 3) | ((pattern >> 5) & 3);
}

/** From there to the word that says whether it can be 1. */
export const SECOND_RAIL = 4;

/** The patterns, by number, of the set bits of a word of the first rail. */
export function firstPatternOf(word: number): number {
  return ((word >> 3) << 7) | ((word & 3) << 5);
}
