import { grown } from './grow.ts';

/** The fields of a list in `bounds`, at four times its number. The first is its start. */
const END = 1;
const LIMIT = 2;

/**
 * For each literal, the clauses that watch it, as pairs of a clause and a blocker: another of its literals, which, if
 * true, saves the visit. The lists share one pool; one that outgrows its room moves to the pool's end.
 */
export class WatchLists {
  pool = new Int32Array(1024);
  bounds = new Int32Array(0);
  private used = 0;

  reserve(lists: number): void {
    this.bounds = grown(this.bounds, 4 * lists);
  }

  add(list: number, clause: number, blocker: number): void {
    const { bounds } = this;
    if (bounds[4 * list + END] === bounds[4 * list + LIMIT]) this.enlarge(4 * list);
    const { pool } = this;
    const at = bounds[4 * list + END];
    pool[at] = clause;
    pool[at + 1] = blocker;
    bounds[4 * list + END] = at + 2;
  }

  /** Drops `pool[from..to)` from a list. Its last entries fill the gap, which spares moving all the rest. */
  cut(list: number, from: number, to: number): void {
    const { pool, bounds } = this;
    const end = bounds[4 * list + END];
    if (to < end) pool.copyWithin(from, Math.max(to, end - (to - from)), end);
    bounds[4 * list + END] = end - (to - from);
  }

  /** Drops the other entries from every list. */
  keepOnly(stays: (clause: number, list: number) => boolean): void {
    const { pool, bounds } = this;
    for (let list = 0; 4 * list < bounds.length; list++) {
      let write = bounds[4 * list];
      for (let read = write; read < bounds[4 * list + END]; read += 2) {
        if (!stays(pool[read], list)) continue;
        pool[write++] = pool[read];
        pool[write++] = pool[read + 1];
      }
      bounds[4 * list + END] = write;
    }
  }

  /** Empties every list, and lays them out anew, in order and without the holes that moves have left. */
  clear(): void {
    const { bounds } = this;
    this.used = 0;
    for (let list = 0; list < bounds.length; list += 4) {
      const room = Math.min(bounds[list + LIMIT] - bounds[list], 4 * (bounds[list + END] - bounds[list]));
      bounds[list] = bounds[list + END] = this.used;
      bounds[list + LIMIT] = this.used += room;
    }
  }

  private enlarge(list: number): void {
    const { bounds, used } = this;
    const start = bounds[list];
    const length = bounds[list + END] - start;
    const room = Math.max(8, 2 * length);
    if (used + room > this.pool.length) this.pool = grown(this.pool, used + room);
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[used + i] = pool[start + i];
    bounds[list] = used;
    bounds[list + END] = used + length;
    bounds[list + LIMIT] = this.used += room;
  }
}
