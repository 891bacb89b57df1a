import { LUTS_ONLY, countCells } from '../cells.ts';
import { CONSTANTS, type Network, type Table } from '../network.ts';
import { Random } from '../random.ts';
import { LEVEL_TICKS } from './layout.ts';
import { MemoryMoves } from './memory/memory-moves.ts';
import { Moves } from './moves.ts';
import { LEVELS_ONLY, Search, type Rules } from './search.ts';
import { tidy } from './tidy.ts';
import { MOVE_MIX, TUNING, type MoveMix } from './tuning.ts';
import { Workspace } from './workspace.ts';

export interface AnnealSettings extends Rules {
  /** How much to do, in units of roughly one nanosecond of a present-day core. */
  readonly work: number;
  /** The temperature falls from the first to the second; one cell is an energy of about 1. */
  readonly temperatures: readonly [number, number];
  readonly seed: number;
  readonly mix?: MoveMix;
}

/** Fewest LUTs at any depth, with the codes kept; no work is done unless some is added. */
export const PLAIN_SETTINGS: Omit<AnnealSettings, 'lutInputs'> = {
  packing: LUTS_ONLY,
  registerOutputs: false,
  delayModel: LEVELS_ONLY,
  delayLimit: Infinity,
  keepCodes: true,
  work: 0,
  temperatures: [0, 0],
  seed: 0,
};

export interface Measured {
  readonly network: Network;
  readonly cells: number;
  /** The longest path under the delay model, in levels. */
  readonly delay: number;
}

export interface AnnealResult {
  /** The smallest network that was within the delay limit, if any was. */
  readonly best?: Measured;
  /** Where the walk ended, and its mean energy near the end: a steadier sign of promise than its size. */
  readonly last: Measured;
  readonly energy: number;
}

const MOVES_A_STEP = 64;
/** A larger network improves with almost every move, and copying each record would take longer than the moves. */
const MOST_LUTS_WATCHED = 300;

function measure(search: Search): Measured {
  const { space, graph, kernel, rules } = search;
  const network = space.snapshot();
  kernel.spend(300 * graph.lutCount);
  const outputRegisters = rules.registerOutputs ? network.drivers.map((next) => ({ next })) : [];
  const netlist = {
    luts: network.luts,
    registers: [...network.registers, ...outputRegisters],
    drivers: rules.registerOutputs ? [] : network.drivers,
  };
  const firstLut = CONSTANTS + space.table.inputs + network.registers.length;
  const cells = rules.packing.sharedInputs > 0 ? countCells(netlist, firstLut, rules.packing) : graph.cells;
  return { network, cells: cells + (graph.surcharge?.cells() ?? 0), delay: search.delay() };
}

/** Keeps the smallest network that a walk passes within the delay limit. */
class Record {
  best?: Measured;
  private size = Infinity;
  private leastEnergy = Infinity;

  /** Only a whole pairing tells the cells of split LUTs, so that is tried between steps, when the energy is low. */
  consider(search: Search, betweenSteps: boolean): void {
    const { graph, lateness, rules } = search;
    const tieBreak = graph.registerCount / 1024;
    if (lateness > 0) return;
    this.leastEnergy = Math.min(this.leastEnergy, graph.energy);
    const promising =
      rules.packing.sharedInputs > 0
        ? betweenSteps && graph.energy < this.leastEnergy + 1.5
        : graph.cells + (graph.surcharge?.cells() ?? 0) + tieBreak < this.size;
    if (!promising) return;
    const measured = measure(search);
    if (measured.cells + tieBreak < this.size) [this.best, this.size] = [measured, measured.cells + tieBreak];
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
  const space = new Workspace(table, network, settings, random);
  const { graph, kernel } = space;
  const search = new Search(space, settings, random);
  const moves = new Moves(search, settings.mix ?? MOVE_MIX);
  if (settings.keepCodes) graph.pinned = Array.from(graph.registers.subarray(0, network.registers.length));
  graph.recount();
  tidy(search, 0);
  const memoryMoves = table.memory && new MemoryMoves(search, table.memory);

  const record = new Record();
  record.consider(search, true);
  const [hot, cold] = settings.temperatures;
  const start = kernel.workDone();
  const penalised = (): number => graph.energy + search.lateness / LEVEL_TICKS;
  let [energySum, samples] = [0, 0];
  while (kernel.workDone() - start < settings.work && graph.lutCount > 0 && !shouldStop?.()) {
    const done = (kernel.workDone() - start) / settings.work;
    const isWatched = graph.lutCount < MOST_LUTS_WATCHED;
    search.temperature = hot + (cold - hot) * done;
    search.urgency = (TUNING.firstUrgency + (TUNING.lastUrgency - TUNING.firstUrgency) * done) / LEVEL_TICKS;
    for (let move = 0; move < MOVES_A_STEP; move++) {
      if (!memoryMoves?.makeOneIfDue()) moves.makeOne();
      if (isWatched) record.consider(search, false);
    }
    graph.recount();
    kernel.spend(30 * graph.lutCount);
    search.retime();
    if (isWatched) record.consider(search, true);
    if (done < 0.75) continue;
    energySum += penalised();
    samples++;
  }
  record.consider(search, true);
  return { best: record.best, last: measure(search), energy: samples > 0 ? energySum / samples : penalised() };
}
