import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { declined, type Assignment, type MethodContext } from '../encoding/encoder.ts';
import { ENCODERS } from '../encoding/encoders.ts';
import { fewestBits } from '../encoding/plain.ts';
import { MAPPINGS } from '../logic/first-network/mappings.ts';
import { CONSTANTS, type Network, type Table } from '../logic/network.ts';
import type { Machine } from '../machine/machine.ts';
import { throughClasses, type Reduction } from '../machine/reduction.ts';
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

export function methodContext(options: SynthOptions): MethodContext {
  return { ...options, lutInputs: findTarget(options.target).lutInputs };
}

export function assignCodes(machine: Machine, encoder: string, options: SynthOptions): Assignment {
  return findMethod(ENCODERS, encoder, 'encoding').assign(machine, methodContext(options));
}

/** Declines the options that only a plain network of LUTs can serve. */
export function requireSuitable(
  machine: Machine,
  { id, ownCodes }: { readonly id: string; readonly ownCodes: boolean },
  options: SynthOptions,
): void {
  if (options.safe) throw declined(machine, id, 'it has no safe mode', 'choose the luts structure');
  if (ownCodes && options.encoding !== 'auto')
    throw declined(machine, id, 'it chooses the codes itself', 'leave the encoding at auto');
}

function realise(
  machine: Machine,
  start: Start,
  options: SynthOptions,
  assigned?: Assignment,
): Realisation & { table: Table } {
  const context = methodContext(options);
  const assign = (): Assignment => assigned ?? assignCodes(machine, start.encoder, options);
  const structure = BLOCK_STRUCTURES.find(({ id }) => id === start.structure);
  if (structure) {
    requireSuitable(machine, structure, options);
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
    network: mapping.map(table, registerCodes(codes), { lutInputs: context.lutInputs, shallow: start.shallow }),
  };
}

/** `assigned` has the codes of the start's encoder, if that has run already. */
export function seedNetwork(source: Reduction, start: Start, options: SynthOptions, assigned?: Assignment): Seed {
  const { table, network, classes, outputBits, working = [] } = realise(source.machine, start, options, assigned);
  const drivers = network.drivers.map((driver, column) => {
    const register = outputBits?.get(column);
    return register === undefined ? driver : CONSTANTS + table.inputs + register;
  });
  return { table, network: { ...network, drivers }, classes: throughClasses(classes, source), working };
}

export function networkCost(machine: Machine, network: Network, options: SynthOptions): Cost {
  return targetCost(circuitOf(machine, network, options), findTarget(options.target), machine.pinout);
}
