import type { Cube } from '../logic/cube.ts';
import {
  ANY_STATE,
  columnNames,
  reachableStates,
  rowsByState,
  type Machine,
  type Transition,
} from '../machine/machine.ts';
import { Compatibility } from '../machine/minimize/compatibility.ts';
import { PackedTable } from '../machine/minimize/packed-table.ts';
import type { Method } from '../method.ts';

/** States that want to lie close in the code space. */
export interface AdjacencySet {
  /** The id of a row of SET_FAMILIES. */
  readonly family: string;
  readonly label: string;
  /** Reachable states, in rising order. */
  readonly members: readonly number[];
  /** How often its family asks for these very members. */
  readonly weight: number;
}

interface Wish {
  readonly subject: string;
  readonly members: readonly number[];
}

export interface SetFamily extends Method {
  /** The words before a set's subjects. */
  readonly lead: string;
  find(machine: Machine, reachable: readonly number[]): Wish[];
}

function successorsIn(rows: readonly Transition[]): number[] {
  return [...new Set(rows.map(({ to }) => to))].filter((to) => to !== ANY_STATE).sort((a, b) => a - b);
}

export function successorsByState(machine: Machine): number[][] {
  return rowsByState(machine).map(successorsIn);
}

/** Groups the states by the columns in which one of their rows has one of `values`. */
function byColumns(side: 'inputs' | 'outputs', cubeOf: (row: Transition) => Cube, values: string): SetFamily['find'] {
  return (machine, reachable) => {
    const names = columnNames(machine[side]);
    const rows = rowsByState(machine);
    const groups = new Map<string, number[]>();
    for (const state of reachable) {
      const used = names.filter((_, column) => rows[state].some((row) => values.includes(cubeOf(row)[column])));
      const subject = used.join(', ');
      if (used.length > 0 && !groups.get(subject)?.push(state)) groups.set(subject, [state]);
    }
    return [...groups].map(([subject, members]) => ({ subject, members }));
  };
}

/** There can be exponentially many maximal classes, so this grows one from each state that is in none yet. */
function compatibleClasses(machine: Machine, reachable: readonly number[]): Wish[] {
  const compatibility = new Compatibility(new PackedTable(machine));
  const isReachable = new Set(reachable);
  const covered = new Set<number>();
  return compatibility.parts.flatMap((whole) => {
    const part = whole.filter((state) => isReachable.has(state));
    return part.flatMap((first) => {
      if (covered.has(first)) return [];
      const members = [first];
      for (const state of part)
        if (state !== first && members.every((member) => compatibility.holds(state, member))) members.push(state);
      for (const member of members) covered.add(member);
      return [{ subject: machine.states[first].name, members }];
    });
  });
}

export const SET_FAMILIES: readonly SetFamily[] = [
  {
    id: 'successors',
    title: 'Successors',
    help: 'the states that one state leads to',
    lead: 'After',
    find: (machine, reachable) => {
      // A row for every state reads no state bit, so it asks nothing of the codes.
      const transitions = machine.transitions.filter(({ from }) => from !== ANY_STATE);
      const successors = successorsByState({ ...machine, transitions });
      return reachable.map((state) => ({ subject: machine.states[state].name, members: successors[state] }));
    },
  },
  {
    id: 'inputs',
    title: 'Inputs',
    help: 'states that test exactly the same inputs',
    lead: 'Test',
    find: byColumns('inputs', (row) => row.when, '01'),
  },
  {
    id: 'outputs',
    title: 'Outputs',
    help: 'states that can drive exactly the same outputs to 1',
    lead: 'Drive',
    find: byColumns('outputs', (row) => row.outputs, '1'),
  },
  {
    id: 'compatible',
    title: 'Compatible',
    help: 'states that no specified input sequence tells apart',
    lead: 'Compatible with',
    find: compatibleClasses,
  },
];

/** The sets of every family, but for those that any codes satisfy: one state, or all of them. */
export function adjacencySets(machine: Machine): AdjacencySet[] {
  const reachable = reachableStates(machine).sort((a, b) => a - b);
  return SET_FAMILIES.flatMap(({ id, lead, find }) => {
    const distinct = new Map<string, { members: number[]; subjects: string[] }>();
    for (const wish of find(machine, reachable)) {
      if (wish.members.length < 2 || wish.members.length === reachable.length) continue;
      const members = wish.members.toSorted((a, b) => a - b);
      const entry = distinct.get(members.join()) ?? { members, subjects: [] };
      entry.subjects.push(wish.subject);
      distinct.set(members.join(), entry);
    }
    return [...distinct.values()].map(({ members, subjects }) => ({
      family: id,
      label: `${lead} ${subjects.join(', ')}`,
      members,
      weight: subjects.length,
    }));
  });
}

/** Each set pulls each of its members towards the others with its weight in all, so large sets do not drown small ones. */
export function pairWeights(sets: readonly Pick<AdjacencySet, 'members' | 'weight'>[], states: number): Float64Array[] {
  const weights = Array.from({ length: states }, () => new Float64Array(states));
  for (const { members, weight } of sets)
    for (const a of members) for (const b of members) if (a !== b) weights[a][b] += weight / (members.length - 1);
  return weights;
}
