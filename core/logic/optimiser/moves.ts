import { EITHER } from '../network.ts';
import { FANOUT, ORDER_COUNT, REGISTER_COUNT } from './layout.ts';
import { replaceByNewLut } from './new-lut.ts';
import { StateBitMoves } from './new-register.ts';
import { loosen, tighten } from './recode.ts';
import { Rewiring } from './rewire.ts';
import type { Search } from './search.ts';
import { TUNING, type MoveMix } from './tuning.ts';

/** Draws the next move and makes it. */
export class Moves {
  private readonly search: Search;
  private readonly mix: MoveMix;
  private readonly rewiring: Rewiring;
  private readonly adding: StateBitMoves;

  constructor(search: Search, mix: MoveMix) {
    this.mix = mix;
    this.search = search;
    this.rewiring = new Rewiring(search);
    this.adding = new StateBitMoves(this.rewiring);
  }

  makeOne(): void {
    const { graph, random, kernel } = this.search;
    kernel.spend(50);
    if (graph.registerCount > 0 && random.chance(this.mix.recode)) this.recode();
    else if (graph.lutCount > 0) this.rework(this.drawLut());
  }

  private drawLut(): number {
    const { search } = this;
    const { graph, random } = search;
    for (let draws = search.lateness > 0 ? this.mix.lateDraws : 0; ; draws--) {
      const lut = graph.order[random.below(graph.header[ORDER_COUNT])];
      if (draws === 0 || search.isLate(lut)) return lut;
    }
  }

  private rework(lut: number): void {
    const { graph, random, rules } = this.search;
    if (!graph.isLut(lut) || !graph.isRead(lut)) return;
    this.rewiring.open(lut);
    for (let attempt = 0; attempt < TUNING.attempts; attempt++) {
      const draw = random.fraction();
      const accepted =
        draw < this.mix.newLut
          ? replaceByNewLut(this.rewiring)
          : draw < this.mix.newLut + this.mix.newRegister && !rules.keepCodes
            ? this.adding.addRegister()
            : this.rewiring.replaceFanins();
      if (accepted) return;
    }
  }

  private isLive(register: number): boolean {
    return this.search.graph.isRead(register) && !this.search.graph.isLut(register);
  }

  private recode(): void {
    const { search } = this;
    const { graph, random, space } = search;
    const register = graph.registers[random.below(graph.header[REGISTER_COUNT])];
    if (!graph.isRead(register)) return;
    const next = graph.get(register, 0);
    const isShared = !graph.isLut(next) || graph.get(next, FANOUT) > 1;
    const isLoose = !search.rules.keepCodes && loosen(search, register);
    if (isShared && random.chance(this.mix.feedApart)) this.adding.feedApart(register);
    else if (isLoose) this.rework(next);
    if (!isLoose || !this.isLive(register)) return;
    if (space.codes[register][space.table.reset] === EITHER) space.inits[register] = random.below(2);
    tighten(search, register);
  }
}
