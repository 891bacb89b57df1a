import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { declined, type Assignment, type MethodContext } from '../encoding/encoder.ts';
import { ENCODERS } from '../encoding/encoders.ts';
import { fewestBits } from '../encoding/plain.ts';
import { MAPPINGS } from '../logic/first-network/mappings.ts';
import { CONSTANTS, type Network, type Table } from '../logic/network.ts';
import { PLAIN_SETTINGS, anneal } from '../logic/optimiser/anneal.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import { unmerged, type Reduction } from '../machine/reduction.ts';
import { registerCodes, tableOf } from '../machine/table.ts';
import { findMethod } from '../method.ts';
import type { Realisation } from '../structures/structure.ts';
import { BLOCK_STRUCTURES } from '../structures/structures.ts';
import type { WorkingPart } from '../working.ts';
import type { SynthOptions } from './options.ts';
import { circuitOf } from './realisation.ts';
import { safeTable } from './safe.ts';
import type { Start } from './starts.ts';

/** A first network, and what the result needs to know of its making. */
export interface Seed {
  readonly table: Table;
  readonly network: Network;
  /** For each state of the table, the designer's states that it stands for. */
  readonly classes: Reduction['classes'];
  readonly working: readonly WorkingPart[];
}

/** Past this many rows, products over a dense code take long to find and make a poor network. */
const MOST_COVERED_ROWS = 2000;

function mappingFor({ machine, codes }: Assignment, { mapping }: Start): string {
  if (mapping !== 'usual' && mapping !== 'flat') return mapping;
  const isSparse = codes[0].length > 2 + fewestBits(codes.length) && 2 * codes[0].length >= codes.length;
  return isSparse || (mapping === 'flat' && machine.transitions.length <= MOST_COVERED_ROWS) ? 'products' : 'cofactors';
}

function realise(machine: Machine, start: Start, options: SynthOptions): Realisation & { table: Table } {
  const { lutInputs } = findTarget(options.target);
  const context: MethodContext = { ...options, lutInputs };
  const assign = (): Assignment => findMethod(ENCODERS, start.encoder, 'encoding').assign(machine, context);
  const structure = BLOCK_STRUCTURES.find(({ id }) => id === start.structure);
  if (structure) {
    if (options.safe) throw declined(machine, structure.id, 'it has no safe mode', 'choose the luts structure');
    if (structure.ownCodes && options.encoding !== 'auto')
      throw declined(machine, structure.id, 'it chooses the codes itself', 'leave the encoding at auto');
    const built = structure.ownCodes ? structure.build(machine, context) : structure.build(assign(), context);
    return { ...built, table: tableOf(built.machine) };
  }
  const assignment = assign();
  const { table, codes } = options.safe
    ? safeTable(assignment)
    : { table: tableOf(assignment.machine), codes: assignment.codes };
  const mapping = findMethod(MAPPINGS, mappingFor(assignment, start), 'mapping');
  return {
    ...assignment,
    table,
    network: mapping.map(table, registerCodes(codes), { lutInputs, shallow: start.shallow }),
  };
}

export function seedNetwork(source: Reduction, start: Start, options: SynthOptions): Seed {
  const { table, network, classes, outputBits, working = [] } = realise(source.machine, start, options);
  const drivers = network.drivers.map((driver, column) => {
    const register = outputBits?.get(column);
    return register === undefined ? driver : CONSTANTS + table.inputs + register;
  });
  const members = classes.map((states) => [...new Set(states.flatMap((state) => source.classes[state]))]);
  return { table, network: { ...network, drivers }, classes: members, working };
}

export function networkCost(machine: Machine, network: Network, options: SynthOptions): Cost {
  return targetCost(circuitOf(machine, network, options), findTarget(options.target), machine.pinout);
}

/** What a plain encoding costs once it is mapped, with no search. */
export function plainCost(machine: Machine, encoder: string, options: SynthOptions): Cost {
  const { lutInputs } = findTarget(options.target);
  const start = { merged: false, encoder, structure: 'luts', mapping: 'usual', shallow: false };
  const { table, network } = seedNetwork(unmerged(machine), start, { ...options, safe: false });
  const tidied = fitsKernel(table, network)
    ? anneal(table, network, { ...PLAIN_SETTINGS, lutInputs }).last.network
    : network;
  return networkCost(machine, tidied, options);
}
