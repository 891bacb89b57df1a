import type { Machine } from '../../machine/machine.ts';
import { mergedStates } from '../../machine/minimize/merged-states.ts';
import type { PackedTable } from '../../machine/minimize/packed-table.ts';
import { quotientOfCover } from '../../machine/minimize/quotient.ts';
import { tidyRows } from '../../machine/minimize/tidy-rows.ts';
import type { Reduction } from '../../machine/reduction.ts';
import { Dichotomies } from './dichotomies.ts';

/** A machine with a code in which no two states meet. */
export interface Coded extends Reduction {
  readonly code: Dichotomies;
}

/** The largest sets of states whose codes share a vector; nothing if there are far more of them than states. */
function sharingSets(code: Dichotomies): number[][] | undefined {
  let sets = [[...code.zeros.keys()]];
  for (let bit = 0; bit < code.width; bit++) {
    const halves = sets
      .flatMap((set) => [code.ones, code.zeros].map((side) => set.filter((state) => !((side[state] >> bit) & 1))))
      .sort((a, b) => b.length - a.length);
    const kept: Set<number>[] = [];
    for (const half of halves)
      if (!kept.some((larger) => half.every((state) => larger.has(state)))) kept.push(new Set(half));
    if (kept.length > 4 * code.states) return undefined;
    sets = kept.map((set) => [...set]);
  }
  return sets;
}

/** For each class, a set of its own that holds it. There is one, because each class is what was left of a set. */
function matchSets(classes: readonly number[][], sets: readonly number[][]): number[] {
  const owners = sets.map(() => -1);
  const claim = (index: number, tried: Set<number>): boolean =>
    sets.some((set, at) => {
      if (tried.has(at) || !classes[index].every((state) => set.includes(state))) return false;
      tried.add(at);
      if (owners[at] >= 0 && !claim(owners[at], tried)) return false;
      owners[at] = index;
      return true;
    });
  classes.forEach((_, index) => claim(index, new Set()));
  return classes.map((_, index) => owners.indexOf(index));
}

/**
 * The machine that a valid code with overlaps realises: the implicit state minimisation. Cubes that meet in pairs have
 * a common vector, so the largest sets of meeting codes are a closed cover, and their common cubes are disjoint.
 * Returns nothing if the overlaps would make more states than they save.
 */
export function withSharedCodes(machine: Machine, packed: PackedTable, code: Dichotomies): Coded | undefined {
  const sets = sharingSets(code);
  if (!sets) return undefined;
  if (sets.every((set) => set.length === 1))
    return { machine, classes: machine.states.map((_, state) => [state]), code };
  const { classes, reset, rows } = quotientOfCover(packed, machine.reset, sets);
  if (classes.length > code.states) return undefined;
  const shared = new Dichotomies(classes.length);
  shared.width = code.width;
  matchSets(classes, sets).forEach((set, index) => {
    for (const state of sets[set]) {
      shared.zeros[index] |= code.zeros[state];
      shared.ones[index] |= code.ones[state];
    }
  });
  const states = mergedStates(machine.states, classes, { state: machine.reset, class: reset });
  const transitions = rows.flatMap((own, from) => tidyRows(own).map((row) => ({ from, ...row })));
  return { machine: { ...machine, states, reset, transitions }, classes, code: shared };
}
