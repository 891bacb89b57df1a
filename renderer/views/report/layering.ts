// Orders and spaces the columns of a layered graph. The columns are given, since in a schematic they are the levels
// of logic; that makes this linear but for sorting, and quick enough to run on every change of scope.

export interface Slot {
  readonly height: number;
  /** The room to keep free above and below. */
  readonly margin: number;
  readonly before: Slot[];
  readonly after: Slot[];
  /** Its middle. */
  y: number;
}

const SWEEPS = 4;

/**
 * Puts each slot as near to its `y` as the order allows. With the room that its predecessors need taken off each
 * wish, the places need only rise; pooling neighbours that fall, at their mean, is then the least-squares answer.
 */
function spread(column: readonly Slot[]): void {
  const pools: { sum: number; count: number }[] = [];
  let used = 0;
  const offsets = column.map(({ y, height, margin }) => {
    const offset = used + margin + height / 2;
    used += height + 2 * margin;
    const pool = { sum: y - offset, count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
    return offset;
  });
  let next = 0;
  for (const { sum, count } of pools)
    for (const end = next + count; next < end; next++) column[next].y = sum / count + offsets[next];
}

function settle(column: Slot[], side: 'before' | 'after'): void {
  for (const slot of column)
    if (slot[side].length > 0) slot.y = slot[side].reduce((sum, { y }) => sum + y, 0) / slot[side].length;
  spread(column.sort((a, b) => a.y - b.y));
}

/** Sets every `y`, so that slots lie near their neighbours, none overlap, and the first begins at `top`. Gives the bottom. */
export function arrange(columns: readonly Slot[][], top: number): number {
  columns.forEach(spread);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of columns.toReversed()) settle(column, 'after');
    for (const column of columns) settle(column, 'before');
  }
  const slots = columns.flat();
  const shift = top - slots.reduce((least, { y, height }) => Math.min(least, y - height / 2), Infinity);
  for (const slot of slots) slot.y = Math.round(slot.y + shift);
  return slots.reduce((most, { y, height }) => Math.max(most, y + height / 2), top);
}
