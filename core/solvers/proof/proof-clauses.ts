import { Random } from '../../logic/random.ts';
import { grown } from '../grow.ts';

/** A clause is its offset in `words`, where its size stands. These are the offsets of the other fields. */
const STATE = 1;
const PIVOT = 2;
const NEXT_IN_BUCKET = 3;
const LITERALS = 4;
export const FIELDS = { STATE, PIVOT, LITERALS } as const;

/** Variables up to this are found in a table, and the rare others in a map. */
const TABLE_VARIABLES = 2 ** 25;

/**
 * The clauses of a formula and its proof, and a hash table that finds the one that a deletion means. Variables are
 * renumbered as they come; variable `v` has the literals `2v` and `2v + 1`. No clause is at offset 0.
 */
export class ProofClauses {
  words = new Int32Array(1024);
  end = 1;
  variables = 0;
  private numbers = new Int32Array(64);
  private readonly farNumbers = new Map<number, number>();
  /** By literal: a random number, whose sum is a clause's hash, and the last `load` that saw it. */
  private keys = new Int32Array(64);
  private stamps = new Int32Array(64);
  private stamp = 0;
  private readonly random = new Random(1);
  private buckets = new Int32Array(1024);
  private filed = 0;

  /** Puts DIMACS literals in hand, just beyond the end, without repeats. False for a tautology. */
  load(literals: Int32Array, from: number, to: number): boolean {
    const first = this.end + LITERALS;
    if (first + to - from >= this.words.length) this.words = grown(this.words, first + to - from + 1);
    const { words } = this;
    const stamp = ++this.stamp;
    let size = 0;
    for (let at = from; at < to; at++) {
      const literal = 2 * this.numberOf(Math.abs(literals[at])) + (literals[at] >>> 31);
      if (this.stamps[literal ^ 1] === stamp) return false;
      if (this.stamps[literal] !== stamp) words[first + size++] = literal;
      this.stamps[literal] = stamp;
    }
    words[this.end] = size;
    words[this.end + STATE] = 0;
    words[this.end + PIVOT] = size > 0 ? words[first] : 0;
    return true;
  }

  /** Keeps the clause in hand. */
  keep(): number {
    const clause = this.end;
    this.end = this.after(clause);
    if (++this.filed > this.buckets.length) this.rehash();
    this.file(clause);
    return clause;
  }

  /** Takes a clause that equals the one in hand out of the table, unless it is to be spared; 0 if there is none. */
  take(spare: (clause: number) => boolean): number {
    const { words, buckets, stamps, stamp } = this;
    const bucket = this.bucketOf(this.end);
    for (let clause = buckets[bucket], before = 0; clause !== 0; clause = words[(before = clause) + NEXT_IN_BUCKET]) {
      let same = words[clause] === words[this.end];
      for (let at = clause + LITERALS; same && at < this.after(clause); at++) same = stamps[words[at]] === stamp;
      if (!same || spare(clause)) continue;
      if (before === 0) buckets[bucket] = words[clause + NEXT_IN_BUCKET];
      else words[before + NEXT_IN_BUCKET] = words[clause + NEXT_IN_BUCKET];
      this.filed--;
      return clause;
    }
    return 0;
  }

  after(clause: number): number {
    return clause + LITERALS + this.words[clause];
  }

  private numberOf(variable: number): number {
    const far = variable >= TABLE_VARIABLES;
    if (!far && variable >= this.numbers.length) this.numbers = grown(this.numbers, variable + 1);
    const known = far ? this.farNumbers.get(variable) : this.numbers[variable];
    if (known) return known;
    const number = ++this.variables;
    if (far) this.farNumbers.set(variable, number);
    else this.numbers[variable] = number;
    this.keys = grown(this.keys, 2 * number + 2);
    this.stamps = grown(this.stamps, 2 * number + 2);
    this.keys[2 * number] = this.random.bits();
    this.keys[2 * number + 1] = this.random.bits();
    return number;
  }

  private bucketOf(clause: number): number {
    const { words, keys } = this;
    let hash = 0;
    for (let at = clause + LITERALS, end = this.after(clause); at < end; at++) hash = (hash + keys[words[at]]) | 0;
    return hash & (this.buckets.length - 1);
  }

  private file(clause: number): void {
    const bucket = this.bucketOf(clause);
    this.words[clause + NEXT_IN_BUCKET] = this.buckets[bucket];
    this.buckets[bucket] = clause;
  }

  private rehash(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(4 * old.length);
    for (const first of old)
      for (let clause = first, next; clause !== 0; clause = next) {
        next = this.words[clause + NEXT_IN_BUCKET];
        this.file(clause);
      }
  }
}
