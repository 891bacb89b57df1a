import type { Cost } from '../circuit/cost.ts';
import { firstNetwork } from '../logic/first-network/first-network.ts';
import { networkDepth, type Network, type Table } from '../logic/network.ts';
import { tidied } from '../logic/optimiser/anneal.ts';
import type { Machine } from '../machine/machine.ts';
import type { SynthOptions } from './options.ts';
import { encode, safeTable, type Preparation } from './preparation.ts';
import { registerCodes, tableOf } from './realisation.ts';

/** One way to a first network. */
export interface Start {
  readonly merged: boolean;
  readonly encoder: string;
  /** Whether functions are split by state, or covered with products as a whole. */
  readonly cofactored: boolean;
  readonly shallow: boolean;
}

export interface Seed {
  readonly table: Table;
  readonly network: Network;
}

/** Past this many rows, products over a dense code take long to find and make a poor network. */
const MOST_COVERED_ROWS = 2000;

function isSparse(encoder: string): boolean {
  return encoder === 'one-hot' || encoder === 'johnson';
}

/** The starts worth trying, the most promising first. */
export function startsFor({ reachable, merged }: Preparation, options: SynthOptions, shallow: boolean): Start[] {
  const { states, transitions } = (merged ?? reachable).machine;
  const automatic = options.safe && states.length > 32 ? ['binary', 'gray'] : ['binary', 'one-hot', 'gray'];
  const encoders = options.encoding === 'auto' ? automatic : [options.encoding];
  const forms = (encoder: string): boolean[] =>
    isSparse(encoder) ? [false] : transitions.length > MOST_COVERED_ROWS ? [true] : [true, false];
  return [0, 1].flatMap((form) =>
    (merged ? [true, false] : [false]).flatMap((isMerged) =>
      encoders.flatMap((encoder) =>
        forms(encoder).slice(form, form + 1).map((cofactored) => ({ merged: isMerged, encoder, cofactored, shallow })),
      ),
    ),
  );
}

export function seedNetwork(machine: Machine, start: Start, lutInputs: number, safe: boolean): Seed {
  const encoding = encode(machine, start.encoder);
  const { table, codes } = safe ? safeTable(machine, encoding) : { table: tableOf(machine), codes: encoding };
  const settings = { lutInputs, shallow: start.shallow, coverRows: start.cofactored ? 1 : Infinity };
  return { table, network: firstNetwork(table, registerCodes(codes), settings) };
}

export function networkCost({ table, network }: Seed): Cost {
  return { luts: network.luts.length, ffs: network.registers.length, depth: networkDepth(network, table.inputs) };
}

/** What a plain encoding costs once it is mapped, with no search. */
export function plainCost(machine: Machine, encoder: string, lutInputs: number): Cost {
  const { table, network } = seedNetwork(machine, { merged: false, encoder, cofactored: !isSparse(encoder), shallow: false }, lutInputs, false);
  return networkCost({ table, network: tidied(table, network, lutInputs) });
}
