// What a result is compared with: the reachable states in plain codes, mapped with no minimisation or search.
import type { Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { withOneHotGuard } from '../logic/first-network/one-hot-guard.ts';
import type { Network } from '../logic/network.ts';
import { PLAIN_SETTINGS, anneal } from '../logic/optimiser/anneal.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import { unmerged } from '../machine/reduction.ts';
import type { SynthOptions } from './options.ts';
import { networkCost, seedNetwork, type Seed } from './seed.ts';
import type { Start } from './starts.ts';

export type PlainEncoding = 'binary' | 'one-hot';

const plainStart = (encoder: PlainEncoding): Start => ({
  merged: false,
  encoder,
  structure: 'luts',
  mapping: 'usual',
  shallow: false,
});

/** A row for each unused one-hot code makes a table that grows with the square of the states; a guard does not. */
const isGuarded = (encoder: PlainEncoding, { safe }: SynthOptions): boolean => safe && encoder === 'one-hot';

/** Whether a start's first network is the one that a baseline begins with. */
export function buildsBaseline(start: Start, encoder: PlainEncoding, options: SynthOptions): boolean {
  const keys = ['merged', 'encoder', 'structure', 'mapping', 'shallow'] as const;
  return !isGuarded(encoder, options) && keys.every((key) => start[key] === plainStart(encoder)[key]);
}

/** It is safe if the options are. `built` is the seed of a start that `buildsBaseline`. */
export function plainNetwork(machine: Machine, encoder: PlainEncoding, options: SynthOptions, built?: Seed): Network {
  const { lutInputs } = findTarget(options.target);
  const guarded = isGuarded(encoder, options);
  const { table, network } =
    built ?? seedNetwork(unmerged(machine), plainStart(encoder), guarded ? { ...options, safe: false } : options);
  const tidied = fitsKernel(table, network)
    ? anneal(table, network, { ...PLAIN_SETTINGS, lutInputs }).last.network
    : network;
  return guarded ? withOneHotGuard(tidied, table.inputs, lutInputs) : tidied;
}

export function plainCost(machine: Machine, encoder: PlainEncoding, options: SynthOptions, built?: Seed): Cost {
  return networkCost(machine, plainNetwork(machine, encoder, options, built), options);
}
