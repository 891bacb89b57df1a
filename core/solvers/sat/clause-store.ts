import * as layout from '../clause-arena.ts';
import type { Formula } from '../formula.ts';
import { grown } from '../grow.ts';
import type { ProofLog } from '../proof/drat-writer.ts';

const { ClauseArena, DELETED, GLUE, LITERALS, ORIGINAL, USE, dimacsLiteral, internalLiteral } = layout;
const POLL_STEPS = 200_000;
/** What it costs to add or remove a literal's occurrence, beside reading one. */
const CHANGE_STEPS = 30;

/**
 * A formula under preprocessing: its clauses by each literal that they hold, and its units. Every change goes to the
 * proof. A clause's USE field is its signature, with a bit for each of its variables modulo 32.
 */
export class ClauseStore {
  readonly arena = new ClauseArena();
  variables: number;
  /** By literal: the clauses that hold it, whether it is a unit, and a mark that each user clears again. */
  counts: Int32Array;
  units: Uint8Array;
  marks: Uint8Array;
  /** By variable, 1 if one of its clauses has come or gone. */
  touched: Uint8Array;
  /** The clauses that have not yet been tried for subsumption. */
  fresh: number[] = [];
  contradictory = false;
  /** The measure of work. */
  steps = 0;
  private readonly lists: number[][];
  private readonly pendingUnits: number[] = [];
  private buffer = new Int32Array(64);
  private readonly proof: ProofLog | undefined;
  private readonly shouldStop: (() => boolean) | undefined;
  private nextPoll = 0;
  private stopped = false;

  /** The formula must be normalised. */
  constructor({ variables, literals, starts }: Formula, proof?: ProofLog, shouldStop?: () => boolean) {
    this.variables = variables;
    this.proof = proof;
    this.shouldStop = shouldStop;
    this.counts = new Int32Array(2 * variables + 2);
    this.units = new Uint8Array(2 * variables + 2);
    this.marks = new Uint8Array(2 * variables + 2);
    this.touched = new Uint8Array(variables + 1);
    this.lists = Array.from(this.counts, () => []);
    for (let clause = 1; clause < starts.length; clause++) {
      const size = starts[clause] - starts[clause - 1];
      if (size > this.buffer.length) this.buffer = new Int32Array(2 * size);
      for (let i = 0; i < size; i++) this.buffer[i] = internalLiteral(literals[starts[clause - 1] + i]);
      this.insert(size);
    }
    this.propagate();
  }

  /** Whether there is reason and leave to go on, up to this many steps. */
  within(lastStep: number): boolean {
    if (this.steps >= this.nextPoll) {
      this.nextPoll = this.steps + POLL_STEPS;
      this.stopped ||= this.shouldStop?.() ?? false;
    }
    return !this.stopped && !this.contradictory && this.steps < lastStep;
  }

  newVariable(): number {
    const room = 2 * ++this.variables + 2;
    this.counts = grown(this.counts, room);
    this.units = grown(this.units, room);
    this.marks = grown(this.marks, room);
    this.touched = grown(this.touched, this.variables + 1);
    this.lists.push([], []);
    return this.variables;
  }

  isLive(clause: number): boolean {
    return this.arena.words[clause + GLUE] !== DELETED;
  }

  /** The list itself. Removed clauses stay in it until the next call. */
  holding(literal: number): readonly number[] {
    if (this.lists[literal].length > this.counts[literal]) {
      this.steps += this.lists[literal].length;
      this.lists[literal] = this.lists[literal].filter((clause) => this.isLive(clause));
    }
    return this.lists[literal];
  }

  /** The clause's literals, but for one. */
  without(clause: number, literal: number): number[] {
    const { words } = this.arena;
    const rest = [];
    for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++)
      if (words[at] !== literal) rest.push(words[at]);
    return rest;
  }

  mark(clause: number, mark: 0 | 1): void {
    const { words } = this.arena;
    for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++) this.marks[words[at]] = mark;
  }

  /** Adds a clause that keeps the formula satisfiable. A unit takes effect at the next `propagate`. */
  derive(literals: readonly number[]): void {
    if (this.contradictory) return;
    if (literals.length > this.buffer.length) this.buffer = new Int32Array(2 * literals.length);
    for (let i = 0; i < literals.length; i++) this.buffer[i] = literals[i];
    this.proof?.add(this.buffer, 0, literals.length);
    this.steps += CHANGE_STEPS * literals.length;
    this.insert(literals.length);
  }

  remove(clause: number): void {
    if (this.contradictory) return;
    const { words } = this.arena;
    const end = this.arena.after(clause);
    words[clause + GLUE] = DELETED;
    this.steps += CHANGE_STEPS * words[clause];
    this.proof?.delete(words, clause + LITERALS, end);
    for (let at = clause + LITERALS; at < end; at++) {
      this.counts[words[at]]--;
      this.touched[words[at] >> 1] = 1;
    }
  }

  strengthen(clause: number, literal: number): void {
    this.derive(this.without(clause, literal));
    this.remove(clause);
  }

  propagate(): void {
    for (let unit = this.pendingUnits.pop(); unit && !this.contradictory; unit = this.pendingUnits.pop()) {
      for (const clause of this.holding(unit)) this.remove(clause);
      for (const clause of this.holding(unit ^ 1)) this.shorten(clause);
    }
  }

  /** The clauses that are left, without the units. */
  formula(): Formula {
    const { arena, variables } = this;
    if (this.contradictory) return { variables, literals: new Int32Array(0), starts: new Int32Array(2) };
    const literals = new Int32Array(this.counts.reduce((sum, count) => sum + count, 0));
    const starts = [0];
    for (let clause = 0, size = 0; clause < arena.end; clause = arena.after(clause)) {
      if (!this.isLive(clause)) continue;
      for (let at = clause + LITERALS; at < arena.after(clause); at++)
        literals[size++] = dimacsLiteral(arena.words[at]);
      starts.push(size);
    }
    return { variables, literals, starts: Int32Array.from(starts) };
  }

  /** All false literals go at once, which saves copies of the clause. */
  private shorten(clause: number): void {
    const literals = this.without(clause, 0);
    this.steps += literals.length;
    if (!literals.some((literal) => this.units[literal]))
      this.derive(literals.filter((literal) => !this.units[literal ^ 1]));
    this.remove(clause);
  }

  private insert(size: number): void {
    const { buffer } = this;
    if (size === 0 || (size === 1 && this.units[buffer[0] ^ 1])) this.contradictory = true;
    else if (size === 1) {
      if (!this.units[buffer[0]]) this.pendingUnits.push(buffer[0]);
      this.units[buffer[0]] = 1;
    } else {
      const clause = this.arena.add(buffer, size, ORIGINAL, 0);
      for (let i = 0; i < size; i++) {
        this.arena.words[clause + USE] |= 1 << (buffer[i] >> 1);
        this.lists[buffer[i]].push(clause);
        this.counts[buffer[i]]++;
        this.touched[buffer[i] >> 1] = 1;
      }
      this.fresh.push(clause);
    }
  }
}
