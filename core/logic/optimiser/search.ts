import type { Random } from '../random.ts';
import type { CellRules, Graph } from './graph.ts';
import type { Kernel } from './kernel.ts';
import {
  ARRIVAL,
  DELAY,
  LEVEL_TICKS,
  ONWARD,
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

/** What a path costs besides its LUTs, in levels. */
export interface DelayModel {
  /** The delay that 16 readers add to a signal. */
  readonly fanout: number;
  /** How much longer a path may be for starting at an input, and again for ending at an output. */
  readonly portSlack: number;
}

export const LEVELS_ONLY: DelayModel = { fanout: 0, portSlack: 0 };

export interface Rules extends CellRules {
  readonly lutInputs: number;
  readonly delayModel: DelayModel;
  /** The longest path allowed, in levels; Infinity for any. */
  readonly delayLimit: number;
  /** Whether registers and their codes must stay as they are. */
  readonly keepCodes: boolean;
}

/** The fan-ins and the table that a LUT might get. */
export class Proposal {
  readonly fanins = new Int32Array(MOST_FANINS);
  readonly table = new PartialTable();
  size = 0;
}

const ANY_TIME = 2 ** 24;

/** What all moves share: the network, the rules, and the test that accepts or refuses a change. */
export class Search {
  readonly space: Workspace;
  readonly graph: Graph;
  readonly kernel: Kernel;
  readonly rules: Rules;
  readonly random: Random;
  readonly timed: boolean;
  /** The longest path allowed, in ticks. */
  readonly limit: number;
  temperature = 0;
  /** The energy of one tick of lateness. */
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
    this.timed = Number.isFinite(rules.delayLimit);
    this.limit = this.timed ? Math.round(rules.delayLimit * LEVEL_TICKS) : ANY_TIME;
    const slack = rules.delayModel.portSlack * LEVEL_TICKS;
    this.kernel.setDelayModel(rules.delayModel.fanout * LEVEL_TICKS, slack, slack);
  }

  /** Brings arrival times and lateness up to date, where they matter. */
  retime(): void {
    if (this.timed) this.lateness = this.kernel.measureTiming(this.limit);
  }

  /** The longest path, in levels. */
  delay(): number {
    if (!this.timed) this.kernel.measureTiming(ANY_TIME);
    return this.graph.header[DELAY] / LEVEL_TICKS;
  }

  isLate(lut: number): boolean {
    return this.lateness > 0 && this.graph.get(lut, ARRIVAL) + this.graph.get(lut, ONWARD) > this.limit;
  }

  /** The latest that a LUT's fan-in may arrive without making a path too long, or a late one later. */
  latestFanin(lut: number): number {
    if (!this.timed) return ANY_TIME;
    const latest = Math.max(this.limit - this.graph.get(lut, ONWARD), this.graph.get(lut, ARRIVAL));
    return latest - LEVEL_TICKS - this.kernel.wireTicks(lut);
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
