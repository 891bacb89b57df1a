import type { Network, Table } from '../logic/network.ts';
import { anneal, type Measured } from '../logic/optimiser/anneal.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import { Random } from '../logic/random.ts';
import type { SynthOptions } from './options.ts';
import { bySize, GOAL_SLACK, rulesFor } from './race.ts';
import { cooling, warmUpWork, workFor } from './schedule.ts';

export interface Optimisation {
  /** The share of the effort that a circuit of this size would get. */
  readonly share?: number;
  readonly keepCodes?: boolean;
  readonly shouldStop?: () => boolean;
}

const LAPS = 4;
const SCOUTING = 0.3;
const SCOUTING_LAPS = 3;

/** The optimiser on one thread, for the logic inside a larger circuit: the best that it makes of some first networks. */
export function optimise(
  table: Table,
  networks: readonly Network[],
  options: SynthOptions,
  { share = 1, keepCodes = options.encoding !== 'auto', shouldStop }: Optimisation = {},
): Network {
  const starts = networks.filter((network) => fitsKernel(table, network));
  if (starts.length === 0 || table.rows.length === 0) return networks[0];
  const rules = { ...rulesFor(options), registerOutputs: false, keepCodes };
  const random = new Random(options.seed);
  const found: Measured[] = [];
  const shortest = (): number => Math.min(...found.map(({ delay }) => delay));
  const limit = (): number => shortest() + GOAL_SLACK[options.goal];
  const best = (delayLimit: number): Measured => found.filter(({ delay }) => delay <= delayLimit).sort(bySize)[0];
  /** Anneals each network over a stretch of the cooling, and ranks where they end. */
  const lap = (field: readonly Network[], work: number, delayLimit: number, from: number, to: number): Network[] => {
    const temperatures = work > 0 ? cooling(best(Infinity).cells, delayLimit, from, to) : ([0, 0] as const);
    const settings = { ...rules, delayLimit, temperatures, work: work / field.length };
    const runs = field.map((network) => anneal(table, network, { ...settings, seed: random.bits() }, shouldStop));
    found.push(...runs.flatMap((run) => [run.best ?? run.last, run.last]));
    return runs.sort((a, b) => a.energy - b.energy).map(({ last }) => last.network);
  };

  let field = lap(starts, 0, Infinity, 0, 0);
  if (options.asPublished || best(Infinity).network.luts.length === 0) return best(limit()).network;
  field = lap(field, Math.min(share, 1) * field.length * warmUpWork(best(Infinity).cells), Infinity, 0, 0);
  let work = share * workFor(options.effort, best(Infinity).cells);
  if (options.goal !== 'area') {
    for (let round = 0; round < SCOUTING_LAPS && shortest() > 1; round++)
      lap([best(shortest()).network], (work * SCOUTING) / SCOUTING_LAPS, shortest() - 1, 0, 1);
    work *= 1 - SCOUTING;
    field = [best(limit()).network, ...field];
  }
  for (let round = 0; round < LAPS; round++) {
    const narrowed = field.slice(0, Math.max(1, (LAPS - round) >> 1));
    field = lap(narrowed, work / LAPS, limit(), round / LAPS, (round + 1) / LAPS);
  }
  return best(limit()).network;
}
