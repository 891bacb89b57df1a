import { SET_FAMILIES, type AdjacencySet } from '../../../core/encoding/adjacency.ts';
import { reachableStates, type Machine } from '../../../core/machine/machine.ts';
import type { Method } from '../../../core/method.ts';
import type { WorkingPart } from '../../../core/working.ts';

/** With `against`, a side of a dichotomy: only the states of the other side must keep out of its face. */
export interface JudgedSet extends AdjacencySet {
  readonly against?: readonly number[];
}

export const WORKING_FAMILIES: readonly Method[] = [
  { id: 'dichotomy', title: 'Dichotomies', help: "the sides of the method's dichotomies, each against the other" },
  { id: 'block', title: 'Blocks', help: "the blocks of the method's partitions" },
];

export const FAMILIES: readonly Method[] = [...SET_FAMILIES, ...WORKING_FAMILIES];

/** The sets of a design's working, but for those that name a state which the machine lacks, such as a merged one. */
export function workingSets(machine: Machine, working: readonly WorkingPart[] = []): JudgedSet[] {
  const numbers = new Map(reachableStates(machine).map((state) => [machine.states[state].name, state]));
  const known = new Set(machine.states.map(({ name }) => name));
  const statesOf = (names: readonly string[]): number[] =>
    names.flatMap((name) => numbers.get(name) ?? []).sort((a, b) => a - b);
  return working
    .flatMap((part) => (part.kind === 'sets' ? part.sets.map((set) => ({ ...set, title: part.title })) : []))
    .filter(({ states, against = [] }) => [...states, ...against].every((name) => known.has(name)))
    .flatMap(({ title, label, states, against }): JudgedSet[] => {
      if (!against) return [{ family: 'block', label: `${label} (${title})`, members: statesOf(states), weight: 1 }];
      const sides = [statesOf(states), statesOf(against)];
      return sides.map((members, side) => ({
        family: 'dichotomy',
        label: `${label}, ${side === 0 ? 'first' : 'second'} side`,
        members,
        against: sides[1 - side],
        weight: 1,
      }));
    })
    .filter(({ members }) => members.length > 0);
}
