import { type OptionSpec, resolveOptions } from '../../method.ts';
import { ANY_STATE, type Machine } from '../machine.ts';
import { throughClasses, unmerged } from '../reduction.ts';
import { smallClosedCover } from './closed-cover.ts';
import { equivalenceClasses, isCompletelySpecified } from './equivalence.ts';
import { mergedStates } from './merged-states.ts';
import { PackedTable } from './packed-table.ts';
import { type Quotient, quotientOfCover, quotientOfEquivalents } from './quotient.ts';
import { tidyRows, withSharedRows } from './tidy-rows.ts';

export interface MinimizeOptions {
  readonly workLimit?: number;
}

export interface Minimization {
  readonly machine: Machine;
  /** For each new state, the original states that it stands for. An original state may be in several classes. */
  readonly classes: number[][];
  readonly states: number;
  /** How many of the original states the reset state leads to. */
  readonly reachable: number;
  /** No machine with fewer states does all that the original specifies. */
  readonly lowerBound: number;
  /** `exact` is proved minimal. */
  readonly method: 'exact' | 'heuristic';
}

export const MINIMIZE_OPTIONS: OptionSpec[] = [
  {
    id: 'workLimit',
    title: 'Work limit',
    help: 'Steps that the exact search may take on an incompletely specified machine; 0 keeps to the heuristic.',
    kind: 'integer',
    default: 1_000_000,
    min: 0,
    max: 1_000_000_000,
  },
];

/**
 * A machine with as few states as can be found that, from reset, does all that the given one specifies. The given rows
 * must not conflict. If a state of a class goes to `t` on some input, the class goes to a class that holds `t`.
 */
export function minimize(machine: Machine, options: MinimizeOptions = {}): Minimization {
  const { workLimit } = resolveOptions<Required<MinimizeOptions>>(MINIMIZE_OPTIONS, options);
  const reachable = unmerged(machine);
  const { quotient, lowerBound } = smallQuotient(reachable.machine, workLimit);
  const states = quotient.classes.length;
  const merged = states < reachable.classes.length;
  return {
    machine: merged ? machineOf(reachable.machine, quotient) : reachable.machine,
    classes: merged ? throughClasses(quotient.classes, reachable) : reachable.classes.map((members) => [...members]),
    states,
    reachable: reachable.classes.length,
    lowerBound,
    method: states === lowerBound ? 'exact' : 'heuristic',
  };
}

function smallQuotient(machine: Machine, workLimit: number): { quotient: Quotient; lowerBound: number } {
  const table = new PackedTable(machine);
  if (isCompletelySpecified(machine, table)) {
    const classes = equivalenceClasses(table);
    return { quotient: quotientOfEquivalents(table, machine.reset, classes), lowerBound: classes.length };
  }
  const { classes, lowerBound } = smallClosedCover(table, workLimit);
  return { quotient: quotientOfCover(table, machine.reset, classes), lowerBound };
}

function machineOf(original: Machine, { classes, reset, rows }: Quotient): Machine {
  const transitions = rows.flatMap((own, from) => tidyRows(own).map((row) => ({ from, ...row })));
  const hadSharedRows = original.transitions.some(({ from }) => from === ANY_STATE);
  return {
    ...original,
    states: mergedStates(original.states, classes, { state: original.reset, class: reset }),
    reset,
    transitions: hadSharedRows ? withSharedRows(transitions, classes.length) : transitions,
  };
}
