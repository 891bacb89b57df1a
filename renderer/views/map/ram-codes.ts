// What the working of a RAM-based machine or a template adds to the map: fuzzy codes, and groups of states.
import type { StateCodes } from '../../../core/encoding/faces.ts';
import type { Design } from '../../../core/explore/design.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import { ADDRESS_CODES } from '../../../core/structures/ram/rams.ts';

export interface Group {
  readonly label: string;
  /** Short enough for the corner of a cell. */
  readonly tag: string;
  readonly states: readonly number[];
  /** In a template, what the codes of this group end in; a state's other codes are in other groups. */
  readonly suffix: string;
}

/** The codes of a design, for the states of the machine as it now stands. */
export function storedCodes(machine: Machine, design: Design | undefined): StateCodes {
  const byName = new Map(design?.machine.states.map(({ name }, state) => [name, design.codes[state]]));
  return machine.states.map(({ name }) => byName.get(name) ?? []);
}

/** The working names one of the states that were merged; the others are known by having its codes. */
function stateFinder(machine: Machine, design: Design): (name: string) => number[] {
  const keys = new Map(design.machine.states.map(({ name }, state) => [name, design.codes[state].join()]));
  const now = machine.states.map(({ name }) => keys.get(name));
  return (name) => (keys.get(name) ? [...now.keys()].filter((state) => now[state] === keys.get(name)) : []);
}

/** For each state, the cube of addresses that its inputs can reach. Undefined unless the structure has such codes. */
export function fuzzyCodesOf(machine: Machine, design: Design | undefined): StateCodes | undefined {
  const table = design?.working?.find(({ title }) => title === ADDRESS_CODES);
  if (!design || table?.kind !== 'table') return undefined;
  const statesOf = stateFinder(machine, design);
  const codes = machine.states.map((): string[] => []);
  for (const [name, cube] of table.rows) for (const state of statesOf(String(name))) codes[state] = [String(cube)];
  return codes;
}

/** A state that shares nothing makes no group, unless that group is a template's, and so a part of its code. */
export function groupsOf(machine: Machine, design: Design | undefined): Group[] {
  const part = design?.working?.find(({ kind, title }) => kind === 'sets' && title.startsWith('Groups'));
  if (!design || part?.kind !== 'sets') return [];
  const statesOf = stateFinder(machine, design);
  return part.sets.flatMap(({ label, states }) => {
    const suffix = /^Group ([01]+)$/.exec(label)?.[1] ?? '';
    if (states.length < 2 && suffix === '') return [];
    return [{ label, tag: label.replace('Group ', ''), states: states.flatMap(statesOf), suffix }];
  });
}

/** The places of the groups that a cell belongs to, given the states in it. */
export function groupsAt(groups: readonly Group[], code: string, occupants: readonly number[]): number[] {
  return [...groups.keys()].filter(
    (at) => code.endsWith(groups[at].suffix) && occupants.some((state) => groups[at].states.includes(state)),
  );
}
