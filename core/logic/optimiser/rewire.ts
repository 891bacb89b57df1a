import { BOUNDARY, FANOUT, KIND, ARRIVAL, MOST_FANINS, SIZE, SOURCE, SUPPORT } from './layout.ts';
import { Proposal, type Search } from './search.ts';
import { tidy } from './tidy.ts';
import { TUNING } from './tuning.ts';

/** The moves that give one LUT other fan-ins. `open` learns where the LUT matters; several attempts can follow. */
export class Rewiring {
  readonly search: Search;
  /** Where the open LUT must be 0 and where 1. */
  readonly demand: number;
  /** Its fan-ins, in the order in which an attempt would give them up. */
  readonly ranked = new Int32Array(MOST_FANINS);
  lut = 0;
  size = 0;
  latestFanin = 0;
  isLate = false;
  private readonly ranks = new Float64Array(MOST_FANINS);
  private readonly proposal = new Proposal();
  private readonly keptFanins = new Int32Array(MOST_FANINS);
  private readonly oldFanins = new Int32Array(MOST_FANINS);

  constructor(search: Search) {
    this.search = search;
    this.demand = search.space.demand(0);
  }

  open(lut: number): void {
    const { graph, kernel } = this.search;
    this.lut = lut;
    this.size = graph.get(lut, SIZE);
    this.isLate = this.search.isLate(lut);
    this.latestFanin = this.search.latestFanin(lut);
    for (let i = 0; i < this.size; i++) this.oldFanins[i] = graph.get(lut, i);
    kernel.probe(lut, this.demand * 4);
    kernel.gatherCandidates(this.latestFanin);
  }

  /** Ranks the fan-ins at random, but rather those first that little else reads, and those that make the LUT late. */
  rankFanins(): void {
    const { graph, random } = this.search;
    const { ranks, ranked } = this;
    for (let i = 0; i < this.size; i++) {
      const fanin = this.oldFanins[i];
      let rank = random.fraction();
      if (graph.get(fanin, KIND) !== SOURCE) rank += TUNING.lonelyBias / graph.get(fanin, FANOUT);
      if (this.isLate && graph.get(fanin, ARRIVAL) >= this.latestFanin) rank += TUNING.lateBias;
      let at = i;
      for (; at > 0 && ranks[at - 1] < rank; at--) {
        ranks[at] = ranks[at - 1];
        ranked[at] = ranked[at - 1];
      }
      ranks[at] = rank;
      ranked[at] = fanin;
    }
    this.search.kernel.spend(120);
  }

  drawDropCount(): number {
    const draw = this.search.random.fraction();
    if (draw < TUNING.dropAll) return this.size;
    return Math.min(this.size, draw > 1 - TUNING.dropThree ? 3 : draw > 1 - TUNING.dropThree - TUNING.dropTwo ? 2 : 1);
  }

  /** Starts a support with all fan-ins but the first `dropped`. Returns its size. */
  keepAllBut(dropped: number): number {
    const { kernel } = this.search;
    let kept = 0;
    kernel.begin(this.demand * 4);
    for (let i = dropped; i < this.size; i++) kernel.refine(kept++, this.ranked[i]);
    return kept;
  }

  /** Drops some fan-ins, and completes the support from the signals that exist. */
  replaceFanins(): boolean {
    const { kernel, rules, random } = this.search;
    this.rankFanins();
    const dropped = this.drawDropCount();
    const kept = this.keepAllBut(dropped);
    const most = dropped === this.size && random.chance(0.5) ? 1 : rules.lutInputs;
    const withheld = kernel.withhold(this.ranked[0]);
    const size = kernel.complete(kept, most, 1, TUNING.greed);
    if (withheld) kernel.offer(this.ranked[0]);
    this.search.propose();
    if (size < 0 || !this.tryKernelSupport(size)) return false;
    this.close();
    return true;
  }

  /** Remembers the kernel's support, which a search for a new signal is about to overwrite. */
  holdSupport(size: number): void {
    for (let i = 0; i < size; i++) this.keptFanins[i] = this.search.graph.header[SUPPORT + i];
  }

  /** Tries the held support together with a new signal. */
  tryWith(kept: number, signal: number): boolean {
    const { header } = this.search.graph;
    for (let i = 0; i < kept; i++) header[SUPPORT + i] = this.keptFanins[i];
    header[SUPPORT + kept] = signal;
    return this.tryKernelSupport(kept + 1);
  }

  private tryKernelSupport(size: number): boolean {
    const { search, lut, proposal } = this;
    const { graph, kernel } = search;
    search.fit(this.demand, size, proposal);
    graph.rewire(lut, proposal.fanins, proposal.size);
    kernel.spend(150);
    // A LUT of one fan-in is about to vanish, which its energy does not show yet.
    if (!search.accepts() && (proposal.size > 1 || this.size <= 1)) {
      graph.rewire(lut, this.oldFanins, this.size);
      search.retime();
      return false;
    }
    if (search.program(lut, proposal)) kernel.settle(lut);
    return true;
  }

  /** Ends a move that was accepted. */
  close(): void {
    const { graph } = this.search;
    if (graph.get(this.lut, SIZE) <= 1) tidy(this.search, graph.header[BOUNDARY]);
  }
}
