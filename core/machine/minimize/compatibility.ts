import type { PackedTable } from './packed-table.ts';

/** A pair starts at 0, compatible. This is still so, and another pair's compatibility rests on it. */
const RELIED_ON = 1;
const INCOMPATIBLE = 2;

const CLIQUE_STARTS = 16;

/**
 * Which states are compatible: no input sequence that is specified from both gives them opposite outputs.
 *
 * Each pair is examined once, and passes if its outputs agree and it leads to no pair that has already failed. When a
 * pair fails after another has relied on it, the failure is carried back along the rows that lead to it.
 */
export class Compatibility {
  /** The connected parts of the relation. A class lies within one. In each, the states with fewest partners come first. */
  readonly parts: number[][] = [];
  private readonly table: PackedTable;
  private readonly marks: Uint8Array;

  constructor(table: PackedTable) {
    this.table = table;
    const marks = (this.marks = new Uint8Array(pairIndex(table.states, 0)));
    const relyOn = (a: number, b: number): boolean => {
      const pair = pairIndex(a, b);
      if (marks[pair] === INCOMPATIBLE) return false;
      marks[pair] = RELIED_ON;
      return true;
    };
    for (let a = 0; a < table.states; a++)
      for (let b = 0; b < a; b++) if (this.holds(a, b) && !table.agree(a, b, relyOn)) this.refute(a, b);
    this.findParts();
  }

  holds(a: number, b: number): boolean {
    return this.marks[pairIndex(a, b)] !== INCOMPATIBLE;
  }

  /** Many pairwise incompatible states, found greedily. Each needs a class of its own, so they are a lower bound. */
  incompatibleClique(): number[] {
    return this.parts.flatMap((part) => {
      let best: number[] = [];
      for (const start of part.slice(0, CLIQUE_STARTS)) {
        const clique = [start];
        for (const state of part) if (!clique.some((member) => this.holds(state, member))) clique.push(state);
        if (clique.length > best.length) best = clique;
      }
      return best;
    });
  }

  private refute(a: number, b: number): void {
    const { marks } = this;
    const reliedOn = marks[pairIndex(a, b)] === RELIED_ON;
    marks[pairIndex(a, b)] = INCOMPATIBLE;
    if (!reliedOn) return;
    const { rowsInto, from, when, states } = this.table;
    const pending = [a * states + b];
    for (let failed = pending.pop(); failed !== undefined; failed = pending.pop()) {
      const others = rowsInto[failed % states];
      for (const i of rowsInto[Math.floor(failed / states)])
        for (const j of others) {
          if (!when.meet(i, j)) continue;
          const pair = pairIndex(from[i], from[j]);
          if (marks[pair] === RELIED_ON) pending.push(from[i] * states + from[j]);
          marks[pair] = INCOMPATIBLE;
        }
    }
  }

  private findParts(): void {
    const { states } = this.table;
    const placed = new Uint8Array(states);
    for (let first = 0; first < states; first++) {
      if (placed[first]) continue;
      const part = [first];
      for (const state of part)
        for (let other = first + 1; other < states; other++) {
          if (placed[other] || !this.holds(state, other)) continue;
          placed[other] = 1;
          part.push(other);
        }
      this.parts.push(this.fewestPartnersFirst(part));
    }
  }

  private fewestPartnersFirst(part: readonly number[]): number[] {
    return part
      .map((state) => ({ state, partners: part.reduce((sum, other) => sum + Number(this.holds(state, other)), 0) }))
      .sort((a, b) => a.partners - b.partners)
      .map(({ state }) => state);
  }
}

/** The place of an unordered pair in a triangular table, diagonal included. */
function pairIndex(a: number, b: number): number {
  return a > b ? ((a * (a + 1)) >>> 1) + b : ((b * (b + 1)) >>> 1) + a;
}
