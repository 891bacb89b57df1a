import { columnNames, type Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import type { Assignment } from '../encoder.ts';
import type { Annealed } from './annealing.ts';
import { leftOf, rightOf, type Atom, type Flows, type Support } from './atoms.ts';
import type { Cluster } from './clusters.ts';
import type { Prediction } from './one-hot.ts';

const MOST_ROWS = 200;
const MOST_LISTED = 12;

function atomName({ states }: Machine, atom: Atom): string {
  return `${states[leftOf(atom)].name}/${states[rightOf(atom)].name}`;
}

function atomList(machine: Machine, atoms: readonly Atom[]): string {
  const names = atoms.slice(0, MOST_LISTED).map((atom) => atomName(machine, atom));
  return names.join(' ') + (atoms.length > MOST_LISTED ? ` and ${atoms.length - MOST_LISTED} more` : '');
}

export function predictionPart({ oneHot, shortest, verdict }: Prediction): WorkingPart {
  return {
    title: 'One-hot prediction',
    kind: 'table',
    columns: ['LUTs with one-hot codes', 'LUTs with the shortest codes', 'Better'],
    rows: [[Math.round(oneHot), Math.round(shortest), verdict]],
  };
}

export function analysisParts(machine: Machine, flows: Flows, clusters: readonly Cluster[]): WorkingPart[] {
  const [inputs, outputs] = [columnNames(machine.inputs), columnNames(machine.outputs)];
  const functions = [
    ...flows.outputs.map((support, output): [string, Support] => [outputs[output], support]),
    ...[...flows.next]
      .slice(0, MOST_ROWS)
      .map(([atom, support]): [string, Support] => [atomName(machine, atom), support]),
  ].slice(0, MOST_ROWS);
  const total = flows.outputs.length + flows.next.size;
  return [
    {
      title: `Supports under the atomic encoding${total > MOST_ROWS ? ` (${MOST_ROWS} of ${total})` : ''}`,
      kind: 'table',
      columns: ['Function', 'Inputs', 'Distinctions'],
      rows: functions.map(([name, support]) => [
        name,
        support.inputs.map((input) => inputs[input]).join(' '),
        atomList(machine, support.atoms),
      ]),
    },
    {
      title: 'Dichotomy clusters',
      kind: 'table',
      columns: ['Kind', 'Primary gain', 'State gain', 'Distinctions'],
      rows: clusters.map((one) => [one.kind, one.primaryGain, one.stateGain, atomList(machine, one.atoms)]),
    },
  ];
}

export function annealingPart({ present, best }: Annealed): WorkingPart {
  const series = [
    { label: 'Present code', values: present },
    { label: 'Best code', values: best },
  ];
  return { title: 'Annealing: summed sizes of the supports', kind: 'progress', step: 'Round', series };
}

/** The dichotomies and shared codes, by the names of the given machine. A state on both sides is on neither. */
export function codeParts(machine: Machine, { classes, codes }: Assignment): WorkingPart[] {
  const namesOf = (states: readonly number[]): string[] => states.map((state) => machine.states[state].name);
  const codesOf = machine.states.map((_, state) => codes.filter((_, at) => classes[at].includes(state)));
  const side = (bit: number, value: string): string[] =>
    namesOf([...codesOf.keys()].filter((state) => codesOf[state].every((code) => code[bit] === value)));
  const dichotomies = Array.from(codes[0].slice(0, MOST_ROWS), (_, bit) => ({
    label: `Bit ${bit}`,
    states: side(bit, '0'),
    against: side(bit, '1'),
  }));
  const shared = classes
    .map((members, at) => ({ label: codes[at] || 'No bits', states: namesOf(members) }))
    .filter(({ states }) => states.length > 1);
  const parts: WorkingPart[] = [{ title: 'Dichotomies', kind: 'sets', sets: dichotomies }];
  return shared.length > 0 ? [...parts, { title: 'States that share a code', kind: 'sets', sets: shared }] : parts;
}
