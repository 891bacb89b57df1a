import { grown } from './grow.ts';

/**
 * For each literal, the clauses that watch it, as pairs of a clause and a blocker: another of its literals, which, if
 * true, saves the visit. The lists share one pool; one that outgrows its room moves to the pool's end.
 */
export class WatchLists {
  pool = new Int32Array(1024);
  start = new Int32Array(0);
  end = new Int32Array(0);
  private limit = new Int32Array(0);
  private used = 0;

  reserve(literals: number): void {
    this.start = grown(this.start, literals);
    this.end = grown(this.end, literals);
    this.limit = grown(this.limit, literals);
  }

  add(literal: number, clause: number, blocker: number): void {
    if (this.end[literal] === this.limit[literal]) this.enlarge(literal);
    const at = this.end[literal];
    this.pool[at] = clause;
    this.pool[at + 1] = blocker;
    this.end[literal] = at + 2;
  }

  /** Empties every list, and lays them out anew, in order and without the holes that moves have left. */
  clear(): void {
    this.used = 0;
    for (let literal = 0; literal < this.start.length; literal++) {
      const room = Math.min(this.limit[literal] - this.start[literal], 2 * (this.end[literal] - this.start[literal]));
      this.start[literal] = this.end[literal] = this.used;
      this.limit[literal] = this.used += room;
    }
  }

  private enlarge(literal: number): void {
    const length = this.end[literal] - this.start[literal];
    const room = Math.max(8, 2 * length);
    this.pool = grown(this.pool, this.used + room);
    if (length > 0) this.pool.copyWithin(this.used, this.start[literal], this.end[literal]);
    this.start[literal] = this.used;
    this.end[literal] = this.used + length;
    this.limit[literal] = this.used += room;
  }
}
