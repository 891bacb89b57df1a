import { EITHER, type Network, type Table } from '../network.ts';
import { Random } from '../random.ts';
import { ORDER_COUNT, REGISTER_COUNT } from './layout.ts';
import { replaceByNewLut } from './new-lut.ts';
import { StateBitMoves } from './new-register.ts';
import { loosen, tighten } from './recode.ts';
import { Rewiring } from './rewire.ts';
import { Search, type Rules } from './search.ts';
import { tidy } from './tidy.ts';
import { TUNING } from './tuning.ts';
import { Workspace } from './workspace.ts';

export interface AnnealSettings extends Rules {
  /** How much to do, in units of roughly one nanosecond of a present-day core. */
  readonly work: number;
  /** The temperature falls from the first to the second; one LUT is an energy of about 1. */
  readonly temperatures: readonly [number, number];
  readonly seed: number;
}

export interface AnnealResult {
  /** The smallest network that was within the depth limit, if any was. */
  readonly best?: Network;
  /** Where the walk ended, and its mean energy near the end: a steadier sign of promise than its size. */
  readonly last: Network;
  readonly energy: number;
  readonly moves: number;
}

const MOVES_A_STEP = 64;

class Moves {
  private readonly search: Search;
  private readonly rewiring: Rewiring;
  private readonly adding: StateBitMoves;

  constructor(search: Search) {
    this.search = search;
    this.rewiring = new Rewiring(search);
    this.adding = new StateBitMoves(this.rewiring);
  }

  makeOne(): void {
    const { graph, random, rules, kernel } = this.search;
    kernel.spend(50);
    if (!rules.keepCodes && graph.registerCount > 0 && random.chance(TUNING.recode)) this.recode();
    else if (graph.lutCount > 0) this.rework(graph.order[random.below(graph.header[ORDER_COUNT])]);
  }

  private rework(lut: number): void {
    const { graph, random, rules } = this.search;
    if (!graph.isLut(lut) || !graph.isRead(lut)) return;
    this.rewiring.open(lut);
    for (let attempt = 0; attempt < TUNING.attempts; attempt++) {
      const draw = random.fraction();
      const accepted =
        draw < TUNING.newLut
          ? replaceByNewLut(this.rewiring)
          : draw < TUNING.newLut + TUNING.newRegister && !rules.keepCodes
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
    if (!graph.isRead(register) || !loosen(search, register)) return;
    if (this.isLive(register)) this.rework(graph.get(register, 0));
    if (!this.isLive(register)) return;
    if (space.codes[register][space.table.reset] === EITHER) space.inits[register] = random.below(2);
    tighten(search, register);
  }
}

/** Simulated annealing on a network that is right, by moves that keep it right. */
export function anneal(
  table: Table,
  network: Network,
  settings: AnnealSettings,
  shouldStop?: () => boolean,
): AnnealResult {
  const random = new Random(settings.seed);
  const space = new Workspace(table, network, random);
  const { graph, kernel } = space;
  const search = new Search(space, settings, random);
  const moves = new Moves(search);
  if (settings.keepCodes) graph.pinned = Array.from(graph.registers.subarray(0, network.registers.length));
  graph.recount();
  tidy(search, 0);

  let best: Network | undefined;
  let bestSize = Infinity;
  const record = (): void => {
    const size = graph.lutCount + graph.registerCount / 1024;
    if (size >= bestSize || search.lateness > 0) return;
    best = space.snapshot();
    bestSize = size;
    kernel.spend(300 * graph.lutCount);
  };
  record();
  const [hot, cold] = settings.temperatures;
  const start = kernel.workDone();
  let made = 0;
  let [energySum, samples] = [0, 0];
  for (
    let done = settings.work > 0 ? 0 : 1;
    done < 1 && graph.lutCount > 0 && !shouldStop?.();
    done = (kernel.workDone() - start) / settings.work
  ) {
    search.temperature = hot + (cold - hot) * done;
    search.urgency = search.timed ? TUNING.firstUrgency + (TUNING.lastUrgency - TUNING.firstUrgency) * done : 0;
    for (let move = MOVES_A_STEP; move > 0; move--, made++) {
      moves.makeOne();
      if (graph.lutCount < 300) record();
    }
    graph.recount();
    kernel.spend(30 * graph.lutCount);
    search.retime();
    if (graph.lutCount < 300) record();
    if (done < 0.75) continue;
    energySum += graph.energy + search.lateness;
    samples++;
  }
  record();
  const energy = samples > 0 ? energySum / samples : graph.energy + search.lateness;
  return { best, last: space.snapshot(), energy, moves: made };
}

/** The same network without its constants, buffers and needless inverters. */
export function tidied(table: Table, network: Network, lutInputs: number): Network {
  const settings = {
    lutInputs,
    depthLimit: Infinity,
    keepCodes: true,
    work: 0,
    temperatures: [0, 0],
    seed: 0,
  } as const;
  return anneal(table, network, settings).last;
}
