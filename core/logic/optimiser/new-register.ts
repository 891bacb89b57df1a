import { EITHER, ONE, ZERO, inverseCode } from '../network.ts';
import { Colouring } from './colouring.ts';
import { KIND, LEVEL_TICKS, REGISTER, SIZE, TABLE_LOW } from './layout.ts';
import { addFittedLut, borrowFanins } from './new-lut.ts';
import { SECOND_RAIL, firstPatternOf } from './patterns.ts';
import type { Rewiring } from './rewire.ts';
import type { Search } from './search.ts';
import { TUNING } from './tuning.ts';

/** The moves that give a register a new input: one that is added with it, or one that exists. */
export class StateBitMoves {
  private readonly rewiring: Rewiring;
  private readonly search: Search;
  private readonly colouring: Colouring;
  private readonly votes: Int32Array;

  constructor(rewiring: Rewiring) {
    this.rewiring = rewiring;
    this.search = rewiring.search;
    this.colouring = new Colouring(this.search.space.table.states);
    this.votes = new Int32Array(this.search.space.table.states);
  }

  /**
   * Drops some fan-ins of the open LUT and asks whether one new state bit could resolve what the others leave, which is
   * a two-colouring of the states. This makes the encoding part of the search.
   */
  addRegister(): boolean {
    const { rewiring, search } = this;
    const { graph, random, space } = search;
    const kept = this.dropFanins();
    if (kept < 0) return false;
    const guide = rewiring.ranked[0];
    const register = graph.addRegister();
    space.setCode(register, this.chooseCode(guide));
    const like = graph.get(guide, KIND) === REGISTER ? guide : graph.get(guide, 0);
    const model = graph.get(like, KIND) === REGISTER && random.chance(0.5) ? graph.get(like, 0) : 0;
    const lut = this.feed(register, model);
    if (lut < 0) return false;

    // An inverter is saved by turning the code, unless what it inverts is this very register.
    const direct = graph.get(lut, SIZE) === 1 && graph.get(lut, 0) !== register;
    if (direct && graph.get(lut, TABLE_LOW) & 1) space.setCode(register, inverseCode(space.codes[register]));
    graph.wire(register, [direct ? graph.get(lut, 0) : lut], 1);
    search.propose();
    if (rewiring.tryWith(kept, register)) {
      graph.listRegister(register);
      rewiring.close();
      return true;
    }
    // A register that reads itself would keep itself alive.
    if (graph.isRead(register)) graph.setNext(register, 0);
    graph.removeLut();
    search.retime();
    return false;
  }

  /** Gives a register a LUT of its own, where it shares one or has none. */
  feedApart(register: number): void {
    const { search } = this;
    const { graph, kernel } = search;
    const shared = graph.get(register, 0);
    if (!graph.hasRoom()) return;
    // Nothing depends on the constant 1, so every LUT becomes a candidate.
    kernel.isolate(1);
    const lut = this.feed(register, shared);
    if (lut < 0) return;
    search.propose();
    const isBuffer = graph.get(lut, SIZE) === 1 && (graph.get(lut, TABLE_LOW) & 1) === 0;
    graph.setNext(register, isBuffer ? graph.get(lut, 0) : lut);
    if (search.accepts()) return;
    graph.setNext(register, shared);
    search.retime();
  }

  /** Returns how many fan-ins are kept, or -1 if no state bit can stand in for the others. */
  dropFanins(): number {
    const { rewiring } = this;
    const { graph, kernel } = this.search;
    this.colouring.clear();
    rewiring.rankFanins();
    const kept = rewiring.keepAllBut(rewiring.drawDropCount());
    if (!graph.hasRoom() || kernel.blockCount(kept) === 0 || !this.colourBlocks(kept)) return -1;
    rewiring.holdSupport(kept);
    return kept;
  }

  /** Adds one LUT that computes a register's input, rather like the model. Returns it, or -1. */
  private feed(register: number, model: number): number {
    const { search, rewiring } = this;
    const { kernel, rules, space } = search;
    const demand = space.wantedByRegister(register);
    kernel.gatherCandidates(search.limit - LEVEL_TICKS);
    if (!search.graph.isRead(register)) kernel.offer(register);
    kernel.begin(demand * 4);
    let size = kernel.complete(0, 1, 1, 1);
    for (let attempt = 0; size < 0 && attempt < TUNING.newSignalTries; attempt++)
      size = kernel.complete(borrowFanins(search, model, 0.75), rules.lutInputs, TUNING.newSignalTries, TUNING.greed);
    kernel.gatherCandidates(rewiring.latestFanin);
    return size > 0 ? addFittedLut(search, demand, size) : -1;
  }

  /** In each block, the states that need 0 must all differ from those that need 1. */
  private colourBlocks(level: number): boolean {
    const { kernel, space } = this.search;
    const { colouring } = this;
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
  chooseCode(guide: number): Uint8Array {
    const { space, random, kernel } = this.search;
    const { states } = space.table;
    const votes = this.votes.fill(0);
    const follow = random.chance(TUNING.resemblance);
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
