import { grown } from '../grow.ts';
import { WatchLists } from '../watch-lists.ts';
import { FIELDS, type ProofClauses } from './proof-clauses.ts';

const { STATE, LITERALS } = FIELDS;
/** The bits of a clause's state: it is in the formula at the step in hand, and the refutation needs it. */
const PRESENT = 1;
const NEEDED = 2;
/** The share of stale watches at which they are swept out. */
const MOST_STALE = 1 / 4;

/** The state of the clauses that belong in a watch list. */
const stateIn = (list: number): number => PRESENT | ((list & 1) * NEEDED);

/**
 * Unit propagation for the checker, apart from the solver's so that they share no fault. It tries the clauses that are
 * already needed first, which keeps those few. Literal `l` has the watch lists `2l` for the others and `2l + 1` for them.
 * Clause 0 means none.
 *
 * A clause that goes or becomes needed leaves its watches behind, since finding them would take a search of two lists,
 * which may hold most of the formula. Such a watch no longer matches the clause's state, and a visit or a sweep drops it.
 */
export class CorePropagator {
  assigned = 0;
  /** By literal: 1 true, -1 false. */
  private values = new Int8Array(0);
  private readonly clauses: ProofClauses;
  private readonly watches = new WatchLists();
  private reasons = new Int32Array(0);
  private trail = new Int32Array(0);
  /** By variable, 1 once all the clauses behind its value are needed. */
  private explained = new Uint8Array(0);
  private pending = new Int32Array(0);
  private neededHead = 0;
  private otherHead = 0;
  private attached = 0;
  private detachedSinceSweep = 0;

  constructor(clauses: ProofClauses) {
    this.clauses = clauses;
  }

  isNeeded(clause: number): boolean {
    return (this.clauses.words[clause + STATE] & NEEDED) !== 0;
  }

  isPresentAndNeeded(clause: number): boolean {
    return this.clauses.words[clause + STATE] === (PRESENT | NEEDED);
  }

  isReason(clause: number): boolean {
    const first = this.clauses.words[clause + LITERALS];
    return this.values[first] > 0 && this.reasons[first >> 1] === clause;
  }

  /** Brings in a new clause and all that follows. Returns a clause that is then false. */
  add(clause: number): number {
    this.reserve(this.clauses.variables + 1);
    const { values } = this;
    const { words } = this.clauses;
    const first = clause + LITERALS;
    let open = 0;
    for (let at = first; at < first + words[clause] && open < 2; at++) {
      const literal = words[at];
      if (values[literal] < 0) continue;
      words[at] = words[first + open];
      words[first + open++] = literal;
    }
    this.attach(clause);
    if (open === 0) return clause;
    if (open === 1 && values[words[first]] === 0) this.assign(words[first], clause);
    return this.propagate();
  }

  /** A clause comes back with the watches that it left with, which are right for the same trail. A sweep must lie between. */
  attach(clause: number): void {
    this.attached++;
    const { words } = this.clauses;
    const kind = (words[clause + STATE] |= PRESENT) >> 1;
    if (words[clause] < 2) return;
    this.watches.add(2 * words[clause + LITERALS] + kind, clause, words[clause + LITERALS + 1]);
    this.watches.add(2 * words[clause + LITERALS + 1] + kind, clause, words[clause + LITERALS]);
  }

  detach(clause: number): void {
    this.clauses.words[clause + STATE] &= ~PRESENT;
    if (++this.detachedSinceSweep > MOST_STALE * (--this.attached + this.clauses.variables)) this.sweep();
  }

  sweep(): void {
    const { words } = this.clauses;
    this.watches.keepOnly((clause, list) => words[clause + STATE] === stateIn(list));
    this.detachedSinceSweep = 0;
  }

  undoTo(length: number): void {
    const { values, trail, explained } = this;
    for (let i = length; i < this.assigned; i++) values[trail[i]] = values[trail[i] ^ 1] = explained[trail[i] >> 1] = 0;
    this.assigned = this.neededHead = this.otherHead = length;
  }

  /**
   * Makes the clause's literals false, but for `spared`, and tells whether that leads to a conflict. If so, the clauses
   * behind it are needed. The values stay until they are undone.
   */
  refutes(clause: number, spared = 0): boolean {
    const { words } = this.clauses;
    const end = this.clauses.after(clause);
    for (let at = clause + LITERALS; at < end; at++) {
      if (words[at] === spared || this.values[words[at]] <= 0) continue;
      this.need(this.reasons[words[at] >> 1]);
      return true;
    }
    for (let at = clause + LITERALS; at < end; at++)
      if (words[at] !== spared && this.values[words[at]] === 0) this.assign(words[at] ^ 1, 0);
    const conflict = this.propagate();
    this.need(conflict);
    return conflict !== 0;
  }

  /** Marks a false clause or a reason as needed, with the reasons behind it. */
  need(start: number): void {
    const { explained, reasons, pending } = this;
    const { words } = this.clauses;
    pending[0] = start;
    for (let count = start === 0 ? 0 : 1; count > 0;) {
      const clause = pending[--count];
      if (!this.isNeeded(clause)) {
        this.detach(clause);
        words[clause + STATE] = NEEDED;
        this.attach(clause);
      }
      for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++) {
        const variable = words[at] >> 1;
        if (explained[variable]) continue;
        explained[variable] = 1;
        if (reasons[variable] !== 0) pending[count++] = reasons[variable];
      }
    }
  }

  private reserve(variables: number): void {
    if (variables <= this.trail.length) return;
    this.trail = grown(this.trail, variables);
    const room = this.trail.length;
    this.values = grown(this.values, 2 * room);
    this.reasons = grown(this.reasons, room);
    this.explained = grown(this.explained, room);
    this.pending = grown(this.pending, room);
    this.watches.reserve(4 * room);
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  private propagate(): number {
    let conflict = 0;
    while (conflict === 0 && this.otherHead < this.assigned)
      conflict =
        this.neededHead < this.assigned
          ? this.visit(this.trail[this.neededHead++] ^ 1, 1)
          : this.visit(this.trail[this.otherHead++] ^ 1, 0);
    return conflict;
  }

  /** Visits one watch list of a literal that has become false. A reason gets the literal that it implies first. */
  private visit(falsified: number, kind: number): number {
    const { values, watches } = this;
    const { words } = this.clauses;
    const list = 4 * (2 * falsified + kind);
    const state = stateIn(kind);
    const end = watches.bounds[list + 1];
    let { pool } = watches;
    let read = watches.bounds[list];
    let write = read;
    let conflict = 0;
    for (; read < end && conflict === 0; read += 2) {
      const clause = pool[read];
      let other = pool[read + 1];
      if (values[other] <= 0) {
        if (words[clause + STATE] !== state) continue;
        const first = clause + LITERALS;
        other = words[first] ^ words[first + 1] ^ falsified;
        if (values[other] <= 0) {
          const last = first + words[clause];
          let at = first + 2;
          while (at < last && values[words[at]] < 0) at++;
          words[first] = other;
          if (at < last) {
            watches.add(2 * (words[first + 1] = words[at]) + kind, clause, other);
            words[at] = falsified;
            pool = watches.pool;
            continue;
          }
          words[first + 1] = falsified;
          if (values[other] < 0) conflict = clause;
          else this.assign(other, clause);
        }
      }
      pool[write++] = clause;
      pool[write++] = other;
    }
    if (write < read) watches.cut(2 * falsified + kind, write, read);
    return conflict;
  }
}
