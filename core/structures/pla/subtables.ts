import { testedColumns, type Cube } from '../../logic/cube.ts';
import { indexesByKey } from '../indexes.ts';

/** A row, as far as the cut cares. */
export interface Condition {
  readonly from: number;
  readonly when: Cube;
}

/** Rows whose inputs together fit one PLA. */
export interface Subtable {
  readonly inputs: readonly number[];
  readonly rows: readonly number[];
}

/**
 * Cuts the input graph into parts of at most `room` inputs. An edge joins two inputs, and weighs as much as there are
 * rows that test both. The two parts with the most weight between them merge while they fit, so light edges are the
 * ones cut; then parts that no edge joins are packed together, the largest first.
 */
export function cutInputGraph(conditions: readonly Cube[], room: number): number[][] {
  const width = conditions[0]?.length ?? 0;
  const weights = Array.from({ length: width }, () => new Array<number>(width).fill(0));
  for (const when of conditions) {
    const tested = testedColumns([when]);
    for (const a of tested) for (const b of tested) weights[a][b]++;
  }
  const parts = new Map(testedColumns(conditions).map((input) => [input, [input]]));
  for (;;) {
    let best: { a: number; b: number; both: number[] } | undefined;
    for (const [a, first] of parts)
      for (const [b, second] of parts)
        if (a < b && first.length + second.length <= room && weights[a][b] > (best ? weights[best.a][best.b] : 0))
          best = { a, b, both: [...first, ...second] };
    if (!best) break;
    parts.set(best.a, best.both).delete(best.b);
    for (const other of parts.keys()) weights[other][best.a] = weights[best.a][other] += weights[best.b][other];
  }
  const packed: number[][] = [];
  for (const part of [...parts.values()].sort((a, b) => b.length - a.length)) {
    const bin = packed.find((each) => each.length + part.length <= room);
    if (bin) bin.push(...part);
    else packed.push(part);
  }
  return packed.map((part) => part.sort((a, b) => a - b));
}

/**
 * Deals out the rows that test anything; none may test more than `room` inputs. A state stays in one subtable if its
 * inputs allow. Where the cut runs through a state or a row, some inputs go to a second subtable as well.
 */
export function subtablesOf(rows: readonly Condition[], room: number): Subtable[] {
  const whens = (members: readonly number[]): Cube[] => members.map((row) => rows[row].when);
  const tables = cutInputGraph(whens([...rows.keys()]), room).map((inputs) => ({ inputs, rows: [] as number[] }));
  for (const members of indexesByKey(rows.map(({ from }) => from)).values()) {
    const units = testedColumns(whens(members)).length <= room ? [members] : members.map((row) => [row]);
    for (const unit of units) {
      const tested = testedColumns(whens(unit));
      if (tested.length === 0) continue;
      const best = tables
        .map((table) => ({ table, lacks: tested.filter((input) => !table.inputs.includes(input)) }))
        .filter(({ table, lacks }) => table.inputs.length + lacks.length <= room)
        .sort((a, b) => a.lacks.length - b.lacks.length)
        .at(0);
      best?.table.inputs.push(...best.lacks);
      if (best) best.table.rows.push(...unit);
      else tables.push({ inputs: tested, rows: [...unit] });
    }
  }
  return tables
    .filter((table) => table.rows.length > 0)
    .map((table) => ({ inputs: testedColumns(whens(table.rows)), rows: table.rows }));
}
