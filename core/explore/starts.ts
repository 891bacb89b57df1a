import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { firstNetwork } from '../logic/first-network/first-network.ts';
import type { Network, Table } from '../logic/network.ts';
import { PLAIN_SETTINGS, anneal } from '../logic/optimiser/anneal.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import type { SynthOptions } from './options.ts';
import { encode, safeTable, type Preparation } from './preparation.ts';
import { circuitOf, registerCodes, tableOf } from './realisation.ts';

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

/** Johnson codes and safe one-hot codes make networks that grow with the square of the states. */
const MOST_STATES_FOR_WIDE_CODES = 64;

function encodersFor({ states, transitions }: Machine, options: SynthOptions): string[] {
  if (options.encoding !== 'auto') return [options.encoding];
  if (states.length <= MOST_STATES_FOR_WIDE_CODES) return ['one-hot', 'binary', 'johnson', 'gray'];
  if (options.safe) return ['binary', 'gray'];
  return transitions.length > MOST_COVERED_ROWS ? ['one-hot', 'binary'] : ['one-hot', 'binary', 'gray'];
}

/** The starts worth trying. */
export function startsFor({ reachable, merged }: Preparation, options: SynthOptions): Start[] {
  const { machine } = merged ?? reachable;
  const isLarge = machine.transitions.length > MOST_COVERED_ROWS;
  // Merging can cost more in logic than it saves, so the designer's own states race too, in the two best encodings.
  const choices = encodersFor(machine, options).flatMap((encoder, rank) => [
    { encoder, merged: merged !== undefined },
    ...(merged && rank < 2 && !isLarge ? [{ encoder, merged: false }] : []),
  ]);
  return choices.flatMap((choice) => {
    const usual = { ...choice, cofactored: !isSparse(choice.encoder), shallow: false };
    const flat = { ...choice, cofactored: usual.cofactored && isLarge, shallow: options.goal !== 'area' };
    const differs = flat.shallow || (flat.cofactored !== usual.cofactored && options.encoding !== 'auto');
    return differs ? [usual, flat] : [usual];
  });
}

function build(machine: Machine, start: Start, lutInputs: number, safe: boolean): Seed {
  const encoding = encode(machine, start.encoder);
  const { table, codes } = safe ? safeTable(machine, encoding) : { table: tableOf(machine), codes: encoding };
  const settings = { lutInputs, shallow: start.shallow, coverRows: start.cofactored ? 1 : Infinity };
  return { table, network: firstNetwork(table, registerCodes(codes), settings) };
}

/** The first network of a start, unless it is too large to search. */
export function seedNetwork(machine: Machine, start: Start, lutInputs: number, safe: boolean): Seed | undefined {
  const seed = build(machine, start, lutInputs, safe);
  return fitsKernel(seed.table, seed.network) ? seed : undefined;
}

export function networkCost(machine: Machine, network: Network, options: SynthOptions): Cost {
  return targetCost(circuitOf(machine, network, options), findTarget(options.target));
}

/** What a plain encoding costs once it is mapped, with no search. */
export function plainCost(machine: Machine, encoder: string, options: SynthOptions): Cost {
  const { lutInputs } = findTarget(options.target);
  const start = { merged: false, encoder, cofactored: !isSparse(encoder), shallow: false };
  const { table, network } = build(machine, start, lutInputs, false);
  const tidied = fitsKernel(table, network)
    ? anneal(table, network, { ...PLAIN_SETTINGS, lutInputs }).last.network
    : network;
  return networkCost(machine, tidied, options);
}
