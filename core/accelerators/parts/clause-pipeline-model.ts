import type { BusLayout, Clause } from './clause-pipeline-bus.ts';

/** The reason of a literal that no module set. */
export const GIVEN = -1;

/**
 * What passes through clause modules do to the variables, exactly, without stepping the modules.
 *
 * A module's output depends only on the modules before it and on its own last pass, so a pass may be worked out module
 * by module instead of cycle by cycle. A module can act only after one of its literals has become false, or has ceased
 * to be true; those are marked `due`, and a pass visits no others. Its latches need no storage: a literal of a later word
 * than the implied one counts if it was set more than a whole pass ago, which its time stamp tells.
 */
export class PipelineModel {
  /** By code. */
  readonly isSet: Uint8Array;
  readonly reasons: Int32Array;
  /** The codes that were set, oldest first, up to `size`. */
  readonly trail: Int32Array;
  size = 0;
  /** The modules that have set a bit, if the owner gives a list to note them in. */
  fired?: number[];
  /** Of the last pass. */
  conflict = false;
  changed = false;
  owed = false;
  private readonly clauses: Clause[];
  private readonly holders: number[][];
  private readonly stamps: Float64Array;
  private readonly due: Int32Array;
  private readonly laneBits: number;
  private passStart = 0;

  constructor({ lanes, words, laneBits }: BusLayout, clauses: readonly Clause[]) {
    const codes = 2 * lanes * words;
    this.laneBits = laneBits;
    this.isSet = new Uint8Array(codes);
    this.reasons = new Int32Array(codes);
    this.trail = new Int32Array(codes);
    this.stamps = new Float64Array(codes);
    this.holders = Array.from({ length: codes }, () => []);
    this.due = new Int32Array((clauses.length >> 5) + 1);
    this.clauses = clauses.map(() => []);
    clauses.forEach((clause, at) => this.load(at, clause));
  }

  load(module: number, clause: Clause): void {
    for (const code of this.clauses[module]) this.holders[code].splice(this.holders[code].indexOf(module), 1);
    for (const code of clause) this.holders[code].push(module);
    this.clauses[module] = clause;
    this.wake(module);
  }

  wake(module: number): void {
    this.due[module >> 5] |= 1 << module;
  }

  /** The first module from `from` that is due, or else `to` or more. */
  nextDue(from: number, to: number): number {
    let word = from >> 5;
    let bits = this.due[word] & (-1 << from);
    while (bits === 0) {
      if (++word << 5 >= to) return to;
      bits = this.due[word];
    }
    return (word << 5) + 31 - Math.clz32(bits & -bits);
  }

  /** Sets a bit between passes. */
  give(code: number): void {
    this.set(code, GIVEN, 0, this.clauses.length);
  }

  /** Clears a bit between passes, for an owner that keeps no trail. */
  withdraw(code: number): void {
    this.isSet[code] = 0;
    for (const module of this.holders[code]) this.wake(module);
  }

  undo(size: number): void {
    while (this.size > size) this.isSet[this.trail[--this.size]] = 0;
  }

  /** Goes back to a fixed point. */
  restore(size: number): void {
    this.undo(size);
    this.due.fill(0);
  }

  /** The code that makes the first free variable false; negative if there is none. */
  nextDecision(variables: number): number {
    const { isSet } = this;
    for (let code = 1; code < 2 * variables; code += 2) if ((isSet[code] | isSet[code - 1]) === 0) return code;
    return -1;
  }

  /**
   * One pass through the modules from `from` up to `to`. Unless it is `fresh`, the last one went through them too. With
   * `apart` they work on a copy of the variables, so what they set wakes no other module.
   */
  pass(from: number, to: number, fresh: boolean, apart: boolean): void {
    const { isSet, clauses, due } = this;
    const low = apart ? from : 0;
    const high = apart ? to : clauses.length;
    this.conflict = this.changed = this.owed = false;
    this.passStart += clauses.length;
    for (let module = this.nextDue(from, to); module < to; module = this.nextDue(module + 1, to)) {
      due[module >> 5] &= ~(1 << module);
      const clause = clauses[module];
      let open = 0;
      let last = 0;
      for (let at = 0; at < clause.length && open < 2; at++)
        if (isSet[clause[at] ^ 1] === 0) {
          open++;
          last = clause[at];
        }
      if (open === 1) this.imply(last, module, low, high, fresh);
      else if (open === 0) for (const code of clause) this.imply(code, module, low, high, fresh);
    }
  }

  /** All the module's other literals are false by the end of this pass. */
  private imply(code: number, module: number, from: number, to: number, fresh: boolean): void {
    if (this.isSet[code] === 1) return;
    const { laneBits, stamps } = this;
    const clause = this.clauses[module];
    const lastVisit = fresh ? -Infinity : this.passStart - this.clauses.length + module;
    for (let at = 0; at < clause.length; at++)
      if (clause[at] >> laneBits > code >> laneBits && stamps[clause[at] ^ 1] > lastVisit) {
        this.owed = true;
        return this.wake(module);
      }
    this.set(code, module, from, to);
    this.changed = true;
    if (this.isSet[code ^ 1] === 1) this.conflict = true;
    this.fired?.push(module);
  }

  private set(code: number, reason: number, from: number, to: number): void {
    this.isSet[code] = 1;
    this.reasons[code] = reason;
    this.stamps[code] = this.passStart + reason;
    this.trail[this.size++] = code;
    const holders = this.holders[code ^ 1];
    for (let at = 0; at < holders.length; at++) if (holders[at] >= from && holders[at] < to) this.wake(holders[at]);
  }
}
