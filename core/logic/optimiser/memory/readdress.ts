import { CONSTANTS, HIGH_ONES, LOW_ONES, ONE, ZERO } from '../../network.ts';
import { ARRIVAL, LEVEL_TICKS, SIZE, SUPPORT } from '../layout.ts';
import { addFittedLut } from '../new-lut.ts';
import { SECOND_RAIL, wordOf } from '../patterns.ts';
import type { Search } from '../search.ts';
import { MEMORY_TUNING, TUNING } from '../tuning.ts';
import type { Separation } from './separation.ts';

/**
 * Finds another function for one address bit. The conflicts that the other bits leave make a graph of rows; the bit
 * must two-colour it, but each connected group of rows may take its two colours either way round, since the memory's
 * contents follow. So a support only has to tell apart the two sides of each group, and the polarities come last.
 */
export class Readdressing {
  private readonly search: Search;
  private readonly separation: Separation;
  /** The rows of the graph, group after group, and where each group ends. */
  private readonly members: Int32Array;
  private ends: number[] = [];
  private readonly sides: Uint8Array;
  private readonly coloured: readonly [Int32Array, Int32Array];
  /** The table entries that each member can reach under the support so far, in two halves. */
  private readonly reach: Int32Array;
  /** The same for both sides of the group last looked at. */
  private readonly reached = new Int32Array(4);

  constructor(search: Search, separation: Separation) {
    const { rows, span } = separation;
    this.search = search;
    this.separation = separation;
    this.members = new Int32Array(rows);
    this.sides = new Uint8Array(rows);
    this.coloured = [new Int32Array(span), new Int32Array(span)];
    this.reach = new Int32Array(2 * rows);
  }

  /** May leave the demands on the address out of date. */
  makeOne(): void {
    const { separation, search } = this;
    const { graph, kernel, random } = search;
    if (!graph.hasRoom()) return;
    // Nothing depends on the constant 1, so a new LUT goes to the end of the order.
    kernel.isolate(1);
    const candidates = this.candidates();
    let bit = random.below(separation.addressBits);
    for (let draws = 0; draws < 3 && !graph.isLut(separation.driverOf(bit)); draws++)
      bit = random.below(separation.addressBits);
    const other = random.chance(MEMORY_TUNING.exchange) ? random.below(separation.addressBits) : bit;
    const near = [...new Set([bit, other].flatMap((each) => this.neighbourhood(separation.driverOf(each))))];
    const partner = random.pick(near.length > 0 && random.chance(0.7) ? near : candidates);
    separation.load();
    separation.assume(other, partner);
    separation.assume(bit, 0);
    kernel.spend(1500);
    if (!this.findGroups()) return;

    const change = (signal: number): boolean => this.tryDrivers([other, partner], [bit, signal]);
    if (this.ends.length === 0) return void change(0);
    const usable = (signal: number): boolean => candidates.includes(signal);
    const fanins = graph.isLut(separation.driverOf(bit)) ? graph.fanins(separation.driverOf(bit)) : [];
    for (let attempt = 0; attempt < MEMORY_TUNING.attempts; attempt++) {
      const [pool, share] = random.chance(0.6) ? [fanins, 0.6] : [near, 2 / (1 + near.length)];
      const kept = pool.filter((signal) => random.chance(share) && usable(signal));
      const support = this.findSupport(kept.slice(0, search.rules.lutInputs), candidates);
      if (!support || !this.chooseDemand(search.space.demand(1))) continue;
      graph.header.set(support, SUPPORT);
      const lut = addFittedLut(search, search.space.demand(1), support.length);
      const needsLut = graph.get(lut, SIZE) > 1;
      const accepted = change(needsLut ? lut : graph.get(lut, 0));
      if (!accepted || !needsLut) graph.removeLut();
      if (accepted) return;
    }
  }

  private candidates(): number[] {
    const { graph, space, timed, limit } = this.search;
    const inputs = Array.from({ length: space.table.inputs }, (_, input) => CONSTANTS + input);
    const luts = graph.liveLuts().filter((lut) => !timed || graph.get(lut, ARRIVAL) <= limit - LEVEL_TICKS);
    return [...inputs, ...graph.liveRegisters(), ...luts];
  }

  /** A signal and those up to two levels before it. */
  private neighbourhood(signal: number): number[] {
    const { graph } = this.search;
    const before = (each: number): number[] => (graph.isLut(each) ? graph.fanins(each) : []);
    return [signal, ...before(signal), ...before(signal).flatMap(before)].filter((each) => each >= CONSTANTS);
  }

  private tryDrivers(...changes: (readonly [bit: number, signal: number])[]): boolean {
    const { search, separation } = this;
    const old = changes.map(([bit]) => separation.driverOf(bit));
    search.propose();
    for (const [bit, signal] of changes) search.graph.setDriver(separation.firstOutput + bit, signal);
    if (search.accepts()) return true;
    changes.forEach(([bit], at) => search.graph.setDriver(separation.firstOutput + bit, old[at]));
    search.retime();
    return false;
  }

  /** False if the graph has no two-colouring. */
  private findGroups(): boolean {
    const { separation, members, sides, coloured } = this;
    const { rows, span, left } = separation;
    for (const side of coloured) side.fill(0);
    this.ends = [];
    for (let root = 0, count = 0; root < rows; root++) {
      if (((coloured[0][root >> 5] | coloured[1][root >> 5]) >>> root) & 1 || !separation.confused(root)) continue;
      coloured[0][root >> 5] |= 1 << root;
      sides[count] = 0;
      members[count++] = root;
      for (let next = count - 1; next < count; next++) {
        const side = sides[next];
        if (members[next] !== root) separation.confused(members[next]);
        for (let at = 0; at < span; at++) {
          if (left[at] & coloured[side][at]) return false;
          for (let fresh = left[at] & ~coloured[side ^ 1][at]; fresh !== 0; fresh &= fresh - 1) {
            sides[count] = side ^ 1;
            members[count++] = (at << 5) + 31 - Math.clz32(fresh & -fresh);
          }
          coloured[side ^ 1][at] |= left[at];
        }
      }
      this.ends.push(count);
    }
    return true;
  }

  private startOf(group: number): number {
    return group === 0 ? 0 : this.ends[group - 1];
  }

  private narrow(level: number, signal: number): void {
    const { space, kernel } = this.search;
    const { members, reach } = this;
    const count = this.startOf(this.ends.length);
    for (let member = 0; member < count; member++) {
      const value = space.valueAt(space.valuesOf(signal), members[member]);
      if (value !== ZERO && value !== ONE) continue;
      const turn = value === ONE ? 0 : -1;
      reach[2 * member] &= LOW_ONES[level] ^ turn;
      reach[2 * member + 1] &= HIGH_ONES[level] ^ turn;
    }
    kernel.spend(5 * count);
  }

  /** Fills `reached`, and returns whether the group's sides can reach the same entry. */
  private look(group: number): boolean {
    const { reached, reach, sides } = this;
    reached[0] = reached[1] = reached[2] = reached[3] = 0;
    for (let member = this.startOf(group); member < this.ends[group]; member++) {
      reached[2 * sides[member]] |= reach[2 * member];
      reached[2 * sides[member] + 1] |= reach[2 * member + 1];
    }
    this.search.kernel.spend(10 + 3 * (this.ends[group] - this.startOf(group)));
    return ((reached[0] & reached[2]) | (reached[1] & reached[3])) !== 0;
  }

  /** A random member of one side that can reach one of some entries. There must be one. */
  private memberReaching(group: number, side: number, low: number, high: number): number {
    const { reach, sides } = this;
    const [start, end] = [this.startOf(group), this.ends[group]];
    let member = start + this.search.random.below(end - start);
    while (sides[member] !== side || ((reach[2 * member] & low) | (reach[2 * member + 1] & high)) === 0)
      member = member + 1 < end ? member + 1 : start;
    return member;
  }

  /** Those signals that tell apart a random pair which the support does not; undefined if no such pair is left. */
  private sift(signals: readonly number[]): number[] | undefined {
    const { random, space, kernel } = this.search;
    const groups = this.ends.length;
    for (let step = 0, first = random.below(groups); step < groups; step++) {
      const group = (first + step) % groups;
      if (!this.look(group)) continue;
      const one = this.memberReaching(group, 0, this.reached[2], this.reached[3]);
      const other = this.memberReaching(group, 1, this.reach[2 * one], this.reach[2 * one + 1]);
      const [oneRow, otherRow] = [this.members[one], this.members[other]];
      kernel.spend(80 + 8 * signals.length);
      return signals.filter(
        (signal) =>
          (space.valueAt(space.valuesOf(signal), oneRow) & space.valueAt(space.valuesOf(signal), otherRow)) === 0,
      );
    }
    return undefined;
  }

  private findSupport(support: number[], candidates: readonly number[]): number[] | undefined {
    const { random, rules } = this.search;
    this.reach.fill(-1);
    support.forEach((signal, level) => this.narrow(level, signal));
    for (let shortlist = this.sift(candidates); shortlist; shortlist = this.sift(candidates)) {
      if (shortlist.length === 0 || support.length === rules.lutInputs) return undefined;
      const isLast = support.length === rules.lutInputs - 1;
      for (let round = isLast ? TUNING.greed : random.below(TUNING.greed); round > 0 && shortlist.length > 1; round--) {
        const fewer: number[] = this.sift(shortlist) ?? [];
        if (fewer.length > 0) shortlist = fewer;
        else if (isLast) return undefined;
      }
      const signal = random.pick(shortlist);
      this.narrow(support.length, signal);
      support.push(signal);
    }
    return support;
  }

  /** Turns each group so that it agrees with those that share table entries with it, and writes the demand. */
  private chooseDemand(demand: number): boolean {
    const { space, random } = this.search;
    const { reached, members, sides } = this;
    const table = new Int32Array(4);
    const meets = (side: number, value: number): boolean =>
      ((reached[2 * side] & table[2 * value]) | (reached[2 * side + 1] & table[2 * value + 1])) !== 0;
    space.words.fill(0, demand, demand + space.stride);
    // A group that nothing binds yet waits, until a whole pass has settled no other.
    for (let waiting = [...this.ends.keys()], mayGuess = true; waiting.length > 0;) {
      const later: number[] = [];
      for (const group of waiting) {
        this.look(group);
        const [mustTurn, mustStay] = [meets(0, 1) || meets(1, 0), meets(0, 0) || meets(1, 1)];
        if (mustTurn && mustStay) return false;
        if (!mustTurn && !mustStay && !mayGuess) {
          later.push(group);
          continue;
        }
        mayGuess = false;
        const turn = mustTurn ? 1 : mustStay ? 0 : random.below(2);
        for (let half = 0; half < 4; half++) table[half ^ (2 * turn)] |= reached[half];
        for (let member = this.startOf(group); member < this.ends[group]; member++)
          space.words[demand + wordOf(members[member]) + (sides[member] ^ turn) * SECOND_RAIL] |= 1 << members[member];
      }
      mayGuess = later.length === waiting.length;
      waiting = later;
    }
    return true;
  }
}
