import { EITHER, ONE, ZERO } from '../../network.ts';
import { FANOUT, ORDER_COUNT } from '../layout.ts';
import { StateBitMoves } from '../new-register.ts';
import { SECOND_RAIL, wordOf } from '../patterns.ts';
import { Rewiring } from '../rewire.ts';
import type { Search } from '../search.ts';
import { MEMORY_TUNING } from '../tuning.ts';
import type { Separation } from './separation.ts';

/** The moves that choose the state bits which a memory stores. They cost no logic, but there are only so many. */
export class StoredBitMoves {
  private readonly search: Search;
  private readonly separation: Separation;
  private readonly rewiring: Rewiring;
  private readonly colouring: StateBitMoves;
  private readonly rowsOf: number[][];

  constructor(search: Search, separation: Separation) {
    const { table, from } = search.space;
    this.search = search;
    this.separation = separation;
    this.rewiring = new Rewiring(search);
    this.colouring = new StateBitMoves(this.rewiring);
    this.rowsOf = Array.from({ length: table.states }, (): number[] => []);
    from.forEach((state, row) => this.rowsOf[state].push(row));
  }

  private recode(bit: number, code: Uint8Array): void {
    const { space, kernel } = this.search;
    space.storeCode(bit, code);
    kernel.isolate(bit);
    kernel.settle(bit);
  }

  /** Frees a bit in the states where nothing needs it, and lets it stand in there for fan-ins of some LUTs. */
  extend(): void {
    const { space, graph, kernel, random } = this.search;
    const [one, other] = [random.pick(space.stored), random.pick(space.stored)];
    const bit = graph.get(one, FANOUT) <= graph.get(other, FANOUT) ? one : other;
    const old = space.codes[bit];
    // Where it stays free it may copy another bit, whose readers can then move over to it.
    const model = random.chance(0.5) ? old : space.codes[random.pick(space.stored)];
    const loose = new Uint8Array(old.length).fill(EITHER);
    kernel.probe(bit, space.demand(0) * 4);
    space.from.forEach((state, row) => {
      if (space.valueAt(space.demand(0), row) !== 0) loose[state] = old[state];
    });
    kernel.spend(300 + 5 * space.from.length);
    this.recode(bit, loose);
    for (let attempt = 0; attempt < MEMORY_TUNING.attempts && graph.lutCount > 0; attempt++) {
      const lut = graph.order[random.below(graph.header[ORDER_COUNT])];
      if (graph.isLut(lut) && graph.isRead(lut)) this.standIn(bit, lut);
    }
    const turn = model !== old && random.chance(0.5) ? EITHER : 0;
    this.recode(
      bit,
      space.codes[bit].map((value, state) => (value === EITHER ? model[state] ^ turn : value)),
    );
  }

  private standIn(bit: number, lut: number): void {
    const { search, rewiring } = this;
    const { space, graph, kernel } = search;
    rewiring.open(lut);
    const kept = this.colouring.dropFanins();
    if (kept < 0) return;
    const old = space.codes[bit];
    const isReleased = graph.get(bit, FANOUT) === 1 && rewiring.ranked.subarray(0, rewiring.size - kept).includes(bit);
    const isFree = isReleased || !graph.isRead(bit);
    const wanted = this.colouring.chooseCode(!isFree ? bit : kept === 0 ? lut : rewiring.ranked[0]);
    const code = isFree ? wanted : wanted.map((value, state) => value & old[state]);
    if (code.includes(0)) return;
    const become = (values: Uint8Array): void => {
      if (isFree) return space.storeCode(bit, values);
      // Knowing the bit in more states only makes other signals better known, so the open LUT's demand still holds.
      this.recode(bit, values);
      kernel.isolate(lut);
    };
    become(code);
    search.propose();
    if (rewiring.tryWith(kept, bit)) rewiring.close();
    else become(old);
  }

  /**
   * Offers every state another code at once, and lets each keep it if its rows stay right and apart from the others.
   * States do not affect each other's rows, so one simulation serves them all. Leaves the address's demands out of date.
   */
  reshuffle(): void {
    const { space, random, kernel } = this.search;
    const { separation } = this;
    const { stored, codes } = space;
    const old = stored.map((bit) => codes[bit]);
    const states = random.shuffled(this.rowsOf.keys());
    const swaps = random.chance(0.5);
    const groups = swaps
      ? states.flatMap((state, at) => (at & 1 ? [[states[at - 1], state]] : []))
      : states.map((state) => [state]);
    const offered = old.map((code) => code.slice());
    for (const [state, partner] of groups) {
      if (swaps)
        old.forEach((code, bit) => ([offered[bit][state], offered[bit][partner]] = [code[partner], code[state]]));
      else
        do random.pick(offered)[state] ^= ZERO | ONE;
        while (random.chance(0.5));
    }
    separation.load();
    const before = separation.rails.slice();
    this.storeAll(offered);
    separation.load();
    const after = separation.rails.slice();
    separation.rails.set(before);
    const faults = this.faults();
    for (const group of groups) {
      const rows = group.flatMap((state) => this.rowsOf[state]);
      this.copyRows(rows, after);
      if (!rows.some((row) => (faults[row >> 5] >>> row) & 1 || separation.confused(row))) continue;
      this.copyRows(rows, before);
      for (const state of group) old.forEach((code, bit) => (offered[bit][state] = code[state]));
    }
    this.storeAll(offered);
    kernel.spend(2000 + 300 * states.length + 8 * separation.rows * separation.addressBits);
  }

  private storeAll(codes: readonly Uint8Array[]): void {
    const { space } = this.search;
    space.stored.forEach((bit, at) => space.storeCode(bit, codes[at]));
    space.evaluateAll();
  }

  private copyRows(rows: readonly number[], source: Int32Array): void {
    const { rails, span } = this.separation;
    for (const row of rows)
      for (let at = row >> 5; at < rails.length; at += span) rails[at] ^= (rails[at] ^ source[at]) & (1 << row);
  }

  /** The rows on which an output or a register outside the memory may be wrong. */
  private faults(): Int32Array {
    const { space, graph } = this.search;
    const faults = new Int32Array(this.separation.span);
    const check = (signal: number, wanted: number): void => {
      for (let at = 0; at < faults.length; at++) {
        const [got, want] = [space.valuesOf(signal) + wordOf(at << 5), wanted + wordOf(at << 5)];
        faults[at] |=
          (space.words[want] & space.words[got + SECOND_RAIL]) | (space.words[want + SECOND_RAIL] & space.words[got]);
      }
    };
    for (let output = 0; output < this.separation.firstOutput; output++)
      check(graph.drivers[output], space.wantedByOutput(output));
    for (const register of graph.liveRegisters()) check(graph.get(register, 0), space.wantedByRegister(register));
    return faults;
  }
}
