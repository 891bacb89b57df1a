import { declined } from '../encoding/encoder.ts';
import { FILE_START, inputError } from '../formats/diagnostic.ts';
import { STACK_MODELS } from '../hierarchy/models/models.ts';
import { requireConsistent } from '../machine/check.ts';
import type { Machine } from '../machine/machine.ts';
import { minimize } from '../machine/minimize/minimize.ts';
import { keepReachable, unmerged, type Reduction } from '../machine/reduction.ts';
import { fillUnspecified } from '../machine/unspecified.ts';
import type { SynthOptions } from './options.ts';

export interface Preparation {
  /** The specification: the designer's machine with its gaps filled as asked. */
  readonly machine: Machine;
  readonly reachable: Reduction;
  /** Present where the codes are ours to choose and merging saves states. */
  readonly merged?: Reduction;
}

const MOST_STATES = 10_000;

export function prepare(source: Machine, options: SynthOptions, mayMerge = true): Preparation {
  if (STACK_MODELS.some(({ id }) => id === options.structure))
    throw declined(
      source,
      options.structure,
      'it is a flat machine, with no calls to stack',
      'choose the luts structure',
    );
  requireConsistent(source);
  const machine = fillUnspecified(source, options.unspecified);
  const reachable = unmerged(machine);
  if (reachable.classes.length > MOST_STATES) {
    const message = `${reachable.classes.length} states are reachable; synthesis takes at most ${MOST_STATES}`;
    throw inputError(machine.file, FILE_START, 'too-large', message, 'move counters and data out of the machine');
  }
  if (!mayMerge || options.encoding !== 'auto' || options.asPublished) return { machine, reachable };
  const merged = keepReachable(minimize(machine));
  return merged.classes.length < reachable.classes.length ? { machine, reachable, merged } : { machine, reachable };
}
