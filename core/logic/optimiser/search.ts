import type { Random } from '../random.ts';
import type { Graph } from './graph.ts';
import type { Kernel } from './kernel.ts';
import {
  DEPTH,
  HEIGHT,
  LEVEL,
  MOST_FANINS,
  PROJECTED_OFF,
  PROJECTED_ON,
  SUPPORT,
  TABLE_HIGH,
  TABLE_LOW,
} from './layout.ts';
import { PartialTable } from './partial-table.ts';
import { TUNING } from './tuning.ts';
import type { Workspace } from './workspace.ts';

export interface Rules {
  readonly lutInputs: number;
  /** The most levels of LUTs; Infinity for any depth. */
  readonly depthLimit: number;
  /** Whether registers and their codes must stay as they are. */
  readonly keepCodes: boolean;
}

/** The fan-ins and the table that a LUT might get. */
export class Proposal {
  readonly fanins = new Int32Array(MOST_FANINS);
  readonly table = new PartialTable();
  size = 0;
}

export const ANY_LEVEL = 2 ** 30;

/** What all moves share: the network, the rules, and the test that accepts or refuses a change. */
export class Search {
  readonly space: Workspace;
  readonly graph: Graph;
  readonly kernel: Kernel;
  readonly rules: Rules;
  readonly random: Random;
  readonly timed: boolean;
  temperature = 0;
  /** The energy of one LUT that is one level late. */
  urgency = 0;
  lateness = 0;
  private energyBefore = 0;
  private allowance = 0;

  constructor(space: Workspace, rules: Rules, random: Random) {
    this.space = space;
    this.graph = space.graph;
    this.kernel = space.kernel;
    this.rules = rules;
    this.random = random;
    this.timed = Number.isFinite(rules.depthLimit);
  }

  /** Brings levels and lateness up to date, where depth matters. */
  retime(): void {
    if (this.timed) this.lateness = this.kernel.measureLevels(this.rules.depthLimit);
  }

  depth(): number {
    if (!this.timed) this.kernel.measureLevels(ANY_LEVEL);
    return this.graph.header[DEPTH];
  }

  /** The latest level from which a LUT may take a fan-in without making a path too long, or a late one later. */
  latestFanin(lut: number): number {
    if (!this.timed) return ANY_LEVEL;
    return Math.max(this.rules.depthLimit - this.graph.get(lut, HEIGHT), this.graph.get(lut, LEVEL)) - 1;
  }

  /** Opens a change, and draws how much energy it may add. */
  propose(): number {
    this.energyBefore = this.graph.energy;
    this.allowance = -this.temperature * Math.log(1 - this.random.fraction());
    return this.allowance;
  }

  /** Judges the open change. After a refusal the caller undoes it and calls `retime`. */
  accepts(): boolean {
    const room = this.allowance - (this.graph.energy - this.energyBefore);
    const { lateness } = this;
    if (room + this.urgency * lateness < 0) return false;
    this.retime();
    return room >= this.urgency * (this.lateness - lateness);
  }

  /** Fits a table to a demand over the kernel's support of `size` signals, without those that it does not need. */
  fit(demand: number, size: number, proposal: Proposal): void {
    const { header } = this.graph;
    this.project(demand, size, proposal.table);
    let kept = 0;
    for (let i = 0; i < size; i++) {
      if (proposal.table.tryIgnore(i)) continue;
      header[SUPPORT + kept] = proposal.fanins[kept] = header[SUPPORT + i];
      kept++;
    }
    proposal.size = kept;
    if (kept < size) this.project(demand, kept, proposal.table);
  }

  private project(demand: number, size: number, table: PartialTable): void {
    const { header } = this.graph;
    this.kernel.project(demand * 4, size);
    table.onLow = header[PROJECTED_ON];
    table.onHigh = header[PROJECTED_ON + 1];
    table.offLow = header[PROJECTED_OFF];
    table.offHigh = header[PROJECTED_OFF + 1];
  }

  /** Gives a LUT, already wired as proposed, its table and its values. Returns whether the values changed. */
  program(lut: number, { table, size }: Proposal): boolean {
    if (this.random.chance(TUNING.randomFill)) table.fillAtRandom(this.random);
    else table.fillSimply(size, this.random);
    this.graph.set(lut, TABLE_LOW, table.low);
    this.graph.set(lut, TABLE_HIGH, table.high);
    this.kernel.spend(150);
    return this.kernel.evaluate(lut) !== 0;
  }
}
