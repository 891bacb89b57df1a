import type { Addressing } from '../../network.ts';
import { FANOUT, SIZE } from '../layout.ts';
import type { Search } from '../search.ts';
import { MEMORY_TUNING, TUNING } from '../tuning.ts';
import { Readdressing } from './readdress.ts';
import { Separation } from './separation.ts';
import { StoredBitMoves } from './stored-bits.ts';

/** The moves of a network that addresses a memory. Between them, the ordinary moves see the address as plain outputs. */
export class MemoryMoves {
  private readonly search: Search;
  private readonly separation: Separation;
  private readonly readdressing: Readdressing;
  private readonly storedBits: StoredBitMoves;
  private spent = 0;

  constructor(search: Search, memory: Addressing) {
    const { graph, space } = search;
    this.search = search;
    this.separation = new Separation(space, memory);
    this.readdressing = new Readdressing(search, this.separation);
    this.storedBits = new StoredBitMoves(search, this.separation);
    const { maskedBits } = memory;
    graph.surcharge = {
      cells: () => (maskedBits === undefined ? 0 : maskedBits + space.stored.filter((bit) => graph.isRead(bit)).length),
      energy() {
        let energy = 0;
        for (const bit of space.stored)
          if (graph.isRead(bit)) energy += 1 - TUNING.starvation / Math.sqrt(graph.get(bit, FANOUT));
        return maskedBits === undefined ? MEMORY_TUNING.storedEnergy * energy : maskedBits + energy;
      },
    };
    this.demandAnew();
  }

  /** Makes a move unless these have had their share of the work. Returns whether it did. */
  makeOneIfDue(): boolean {
    const { kernel, random, space, rules } = this.search;
    const before = kernel.workDone();
    if (this.spent > MEMORY_TUNING.share * before) return false;
    const { readdress, extend, reshuffle } = MEMORY_TUNING;
    const draw = random.fraction();
    if (draw < readdress || space.stored.length === 0 || rules.keepCodes) this.readdressing.makeOne();
    else if (draw < readdress + extend) this.storedBits.extend();
    else if (draw < readdress + extend + reshuffle) this.storedBits.reshuffle();
    this.demandAnew();
    this.spent += kernel.workDone() - before;
    return true;
  }

  private demandAnew(): void {
    const { separation, search } = this;
    const { graph, random } = search;
    const bits = random.shuffled(Array.from({ length: separation.addressBits }, (_, bit) => bit));
    const isLogic = (bit: number): boolean => graph.isLut(separation.driverOf(bit));
    // An address bit is as good as its inverse.
    for (const bit of bits.filter((each) => isLogic(each) && graph.get(separation.driverOf(each), SIZE) === 1)) {
      graph.setDriver(separation.firstOutput + bit, graph.get(separation.driverOf(bit), 0));
      search.retime();
    }
    // Mostly the bits that cost nothing take all the conflicts that they can.
    if (random.chance(0.8)) bits.sort((a, b) => Number(isLogic(a)) - Number(isLogic(b)));
    separation.demand(bits);
  }
}
