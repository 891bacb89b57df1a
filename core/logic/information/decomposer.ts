import type { Budget } from '../../machine/minimize/budget.ts';
import { ONE, ZERO } from '../network.ts';
import { BoundSets } from './bound-sets.ts';
import type { GrowingNetwork } from './growing-network.ts';
import { InformationSet, type Demand } from './information-set.ts';

/** A function may read this many of the latest LUTs. */
const MOST_REUSED = 200;
const MOST_SPLITS_TRIED = 16;

/**
 * Builds a function from the inputs up. It always holds a support that makes every distinction the function needs, and
 * shrinks it until it fits one LUT. Rows that a support tells apart are disjoint cubes over it, so that LUT exists, and
 * three-valued simulation shows it right.
 */
export class Decomposer {
  private readonly network: GrowingNetwork;
  private readonly lutInputs: number;
  private readonly shallow: boolean;
  private readonly budget: Budget;

  constructor(network: GrowingNetwork, settings: { lutInputs: number; shallow: boolean }, budget: Budget) {
    this.network = network;
    this.lutInputs = settings.lutInputs;
    this.shallow = settings.shallow;
    this.budget = budget;
  }

  /** The signal that meets the demand, or nothing if the work runs out. */
  build(demand: Demand): number | undefined {
    const { network } = this;
    const before = network.signals.length;
    const sources = Array.from({ length: network.sources }, (_, signal) => signal);
    const fanins = this.narrow(demand, sources);
    if (fanins) return network.realise(demand, fanins);
    network.truncate(before);
    return undefined;
  }

  private supportAmong(demand: Demand, candidates: readonly number[]): number[] {
    const signals = candidates.map((signal) => this.network.signals[signal]);
    return new InformationSet(demand).support(signals, this.budget).map((index) => candidates[index]);
  }

  /** The smaller of a support among the given signals and one that may use what was built for other functions. */
  private smallSupport(demand: Demand, given: readonly number[]): number[] {
    const own = this.supportAmong(demand, given);
    if (own.length <= 1) return own;
    const { levels, sources } = this.network;
    const deepest = this.shallow ? Number(own.length > this.lutInputs) : Infinity;
    const built = [...levels.keys()].filter((signal) => signal >= sources && levels[signal] <= deepest);
    const shared = this.supportAmong(demand, [...new Set([...own, ...built.slice(-MOST_REUSED)])]);
    return shared.length < own.length ? shared : own;
  }

  private narrow(demand: Demand, given: readonly number[]): number[] | undefined {
    const { network, lutInputs, budget } = this;
    if (budget.exhausted) return undefined;
    let support = this.smallSupport(demand, given);
    while (support.length > lutInputs) {
      if (budget.exhausted) return undefined;
      // Of equal bound sets the first wins, so early signals go first.
      const sorted = support.toSorted((a, b) => network.levels[a] - network.levels[b]);
      const signals = sorted.map((signal) => network.signals[signal]);
      const step = new BoundSets(demand, signals, lutInputs, budget).best();
      if (!step) return this.split(demand, sorted);
      const bound = step.bound.map((at) => sorted[at]);
      const made = step.functions.map((part) => network.realise(part, this.supportAmong(part, bound)));
      support = this.supportAmong(demand, [...new Set([...step.free.map((at) => sorted[at]), ...made])]);
    }
    return support;
  }

  /** Where no bound set converges: Shannon's expansion by the signal that leaves the smallest supports. */
  private split(demand: Demand, support: readonly number[]): number[] | undefined {
    const { network, lutInputs } = this;
    const options = support.slice(0, MOST_SPLITS_TRIED).map((select) => {
      const sides = [ZERO, ONE].map((value): Demand => {
        const allows = (row: number): boolean => (network.signals[select][row] & value) !== 0;
        return { on: demand.on.filter(allows), off: demand.off.filter(allows) };
      });
      const size = (side: Demand): number =>
        this.supportAmong(side, support).length ** 2 * (side.on.length + side.off.length);
      return { select, sides, cost: size(sides[0]) + size(sides[1]) };
    });
    const { select, sides } = options.reduce((best, option) => (option.cost < best.cost ? option : best));
    const parts: number[][] = [];
    for (const side of sides) {
      const part = this.narrow(side, support);
      if (!part) return undefined;
      parts.push(part);
    }
    for (;;) {
      const fanins = [...new Set([select, ...parts.flat()])];
      if (fanins.length <= lutInputs) return fanins;
      const wider = parts[0].length >= parts[1].length ? 0 : 1;
      parts[wider] = [network.realise(sides[wider], parts[wider])];
    }
  }
}
