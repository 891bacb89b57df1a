import { ENCODERS, type Encoding } from '../encoding/encoders.ts';
import { FILE_START, inputError } from '../formats/diagnostic.ts';
import type { Cube } from '../logic/cube.ts';
import type { Table } from '../logic/network.ts';
import { requireConsistent } from '../machine/check.ts';
import type { Machine } from '../machine/machine.ts';
import { minimize } from '../machine/minimize/minimize.ts';
import { fillUnspecified } from '../machine/unspecified.ts';
import { findMethod } from '../method.ts';
import type { SynthOptions } from './options.ts';
import { keepReachable, tableOf, unmerged, unusedCodes, type Reduction } from './realisation.ts';

export interface Preparation {
  /** The specification: the designer's machine with its gaps filled as asked. */
  readonly machine: Machine;
  readonly reachable: Reduction;
  /** Present where the codes are ours to choose and merging saves states. */
  readonly merged?: Reduction;
}

const MOST_STATES = 10_000;

export function prepare(source: Machine, options: SynthOptions): Preparation {
  requireConsistent(source);
  const machine = fillUnspecified(source, options.unspecified);
  const reachable = unmerged(machine);
  if (reachable.classes.length > MOST_STATES) {
    const message = `${reachable.classes.length} states are reachable; synthesis takes at most ${MOST_STATES}`;
    throw inputError(machine.file, FILE_START, 'too-large', message, 'move counters and data out of the machine');
  }
  if (options.encoding !== 'auto') return { machine, reachable };
  const merged = keepReachable(minimize(machine));
  return merged.classes.length < reachable.classes.length ? { machine, reachable, merged } : { machine, reachable };
}

export function encode(machine: Machine, encoder: string): Encoding {
  return findMethod(ENCODERS, encoder, 'encoding').encode(machine);
}

/** Safe mode simulates each cube of unused codes; one-hot has about half the square of its states. */
const MOST_UNUSED_CUBES = 33_000;

/** The table with a further state for each cube of unused codes, which leads to reset whatever the inputs. */
export function safeTable(machine: Machine, encoding: Encoding): { table: Table; codes: readonly Cube[] } {
  const table = tableOf(machine);
  const codes = [...encoding];
  const rows = [...table.rows];
  const [when, outputs] = ['-'.repeat(table.inputs), '-'.repeat(table.outputs)];
  for (const cube of unusedCodes(encoding)) {
    rows.push({ from: codes.push(cube) - 1, when, to: table.reset, outputs });
    if (codes.length - encoding.length > MOST_UNUSED_CUBES) {
      const message = `these ${cube.length}-bit codes leave too many unused ones for safe mode (over ${MOST_UNUSED_CUBES} cubes)`;
      throw inputError(
        machine.file,
        FILE_START,
        'too-many-unused-codes',
        message,
        'choose the auto, binary or gray encoding',
      );
    }
  }
  return { table: { ...table, states: codes.length, rows }, codes };
}
