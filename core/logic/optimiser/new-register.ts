import { EITHER, ONE, ZERO } from '../network.ts';
import { SIZE, KIND, REGISTER, TABLE_LOW } from './layout.ts';
import { addFittedLut, borrowFanins } from './new-lut.ts';
import { SECOND_RAIL, firstPatternOf } from './patterns.ts';
import type { Rewiring } from './rewire.ts';
import type { Search } from './search.ts';
import { TUNING } from './tuning.ts';

/** States that must agree or differ in one bit: union-find with parity. */
class Colouring {
  /** Each state's parent, doubled, plus one if the two differ; -1 for a state that is free. */
  private readonly links: Int32Array;

  constructor(states: number) {
    this.links = new Int32Array(states);
  }

  clear(): void {
    this.links.fill(-1);
  }

  /** The state's root, doubled, plus one if the two differ; -1 if it is free. */
  find(state: number): number {
    let found = this.links[state];
    if (found < 0) return found;
    while (this.links[found >> 1] >> 1 !== found >> 1) found = this.links[found >> 1] ^ (found & 1);
    return (this.links[state] = found);
  }

  relate(state: number, other: number, differ: number): boolean {
    if (this.links[other] < 0) this.links[other] = other << 1;
    const wanted = this.find(other) ^ differ;
    const present = this.find(state);
    if (present < 0) this.links[state] = wanted;
    else if (present >> 1 === wanted >> 1) return present === wanted;
    else this.links[present >> 1] = wanted ^ (present & 1);
    return true;
  }
}

/** The move that adds a state bit, which makes the encoding part of the search. */
export class RegisterAdding {
  private readonly rewiring: Rewiring;
  private readonly search: Search;
  private readonly colouring: Colouring;

  constructor(rewiring: Rewiring) {
    this.rewiring = rewiring;
    this.search = rewiring.search;
    this.colouring = new Colouring(this.search.space.table.states);
  }

  /** Drops some fan-ins of the open LUT and asks one new register to resolve what the others leave. */
  attempt(): boolean {
    const { rewiring, search } = this;
    const { graph, kernel, random, rules, space } = search;
    rewiring.rankFanins();
    const kept = rewiring.keepAllBut(rewiring.drawDropCount());
    if (!graph.hasRoom() || kernel.blockCount(kept) === 0 || !this.colourBlocks(kept)) return false;
    rewiring.holdSupport(kept);
    const guide = rewiring.ranked[0];
    const register = graph.addRegister();
    space.inits[register] = 0;
    space.setCode(register, this.chooseCode(guide));

    search.propose();
    const demand = space.wantedByRegister(register);
    const like = graph.get(guide, KIND) === REGISTER ? guide : graph.get(guide, 0);
    const model = graph.get(like, KIND) === REGISTER && random.chance(0.5) ? graph.get(like, 0) : 0;
    if (search.timed) kernel.gatherCandidates(rules.depthLimit - 1);
    kernel.offer(register);
    kernel.begin(demand * 4);
    let size = kernel.complete(0, 1, 1, 1);
    if (size < 0) size = kernel.complete(borrowFanins(search, model, 0.7), rules.lutInputs, TUNING.helperTries, TUNING.greed);
    if (search.timed) kernel.gatherCandidates(rewiring.latestFanin);
    else kernel.withhold(register);
    if (size < 0) return false;

    const lut = addFittedLut(search, demand, size);
    const direct = graph.get(lut, SIZE) <= 1;
    graph.wire(register, [direct ? this.feedDirectly(register, lut) : lut], 1);
    if (direct) graph.removeLut();
    if (rewiring.tryWith(kept, register)) {
      graph.listRegister(register);
      return true;
    }
    if (!direct) graph.removeLut();
    return false;
  }

  /** The signal that a constant, a buffer or an inverter reads; for an inverter the register's code is turned. */
  private feedDirectly(register: number, lut: number): number {
    const { graph, space } = this.search;
    const table = graph.get(lut, TABLE_LOW);
    if (graph.get(lut, SIZE) === 0) return table & 1;
    if (table & 1) space.setCode(register, space.codes[register].map((value) => (value === EITHER ? value : value ^ EITHER)));
    return graph.get(lut, 0);
  }

  /** In each block, the states that need 0 must all differ from those that need 1. */
  private colourBlocks(level: number): boolean {
    const { kernel, space } = this.search;
    const { colouring } = this;
    colouring.clear();
    for (let index = 0; index < kernel.blockCount(level); index++) {
      const block = kernel.blockAt(level, index) / 4;
      let anchor = -1;
      let anchorSide = 0;
      for (let word = 0; word < space.stride; word++) {
        const side = word & SECOND_RAIL ? 1 : 0;
        for (let bits = space.words[block + word], last = -1; bits !== 0; bits &= bits - 1) {
          const state = space.from[firstPatternOf(word) + 31 - Math.clz32(bits & -bits)];
          if (state === last) continue;
          if (anchor < 0) [anchor, anchorSide] = [state, side];
          if (!colouring.relate((last = state), anchor, side ^ anchorSide)) return false;
        }
      }
      kernel.spend(100 + 8 * space.stride);
    }
    return true;
  }

  /** Each group of related states may be turned as a whole: to agree with the guide, or at random. */
  private chooseCode(guide: number): Uint8Array {
    const { space, random, kernel } = this.search;
    const { states } = space.table;
    const votes = new Int32Array(states);
    const follow = random.chance(TUNING.guide);
    for (let state = 0; state < states; state++) {
      const found = this.colouring.find(state);
      if (found < 0) continue;
      const value = follow ? space.valueAt(space.valuesOf(guide), space.firstPattern[state]) : random.below(2) + 1;
      if (value !== EITHER) votes[found >> 1] += (value === ONE) === ((found & 1) === 1) ? 1 : -1;
    }
    kernel.spend(600 + 10 * states);
    const code = new Uint8Array(states);
    for (let state = 0; state < states; state++) {
      const found = this.colouring.find(state);
      code[state] = found < 0 ? EITHER : votes[found >> 1] >= 0 === ((found & 1) === 1) ? ONE : ZERO;
    }
    return code;
  }
}
