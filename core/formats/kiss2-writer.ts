import {
  ANY_STATE,
  columnCount,
  columnNames,
  type Machine,
  type Transition,
  unnamedPorts,
} from '../machine/machine.ts';
import { meansAnyState } from './kiss2-reader.ts';

/** KISS2 has no quoting: a name that would be misread changes, and stays distinct. */
function plainNames(names: readonly string[], isReserved: (name: string) => boolean): string[] {
  const taken = new Set(names);
  return names.map((name) => {
    let plain = name.replace(/[\s#\u200b]|^\/(?=\/)|^\\$|^$/g, '_');
    if (isReserved(plain)) plain = `_${plain}`;
    if (plain === name) return name;
    while (taken.has(plain)) plain += '_';
    taken.add(plain);
    return plain;
  });
}

/** A row that specifies nothing, for each state but the `named`. */
export function idleRows({ inputs, outputs, states }: Machine, named: ReadonlySet<number>): Transition[] {
  const idle = { when: '-'.repeat(columnCount(inputs)), to: ANY_STATE, outputs: '-'.repeat(columnCount(outputs)) };
  return states.flatMap((_, from) => (named.has(from) ? [] : [{ from, ...idle }]));
}

export function writeKiss2(machine: Machine): string {
  const [inputs, outputs] = [columnNames(machine.inputs), columnNames(machine.outputs)];
  const columns = plainNames([...inputs, ...outputs], () => false);
  const states = plainNames(
    machine.states.map(({ name }) => name),
    (name) => meansAnyState(name) || (inputs.length === 0 && name.startsWith('.')),
  );
  // A state exists only if a row names it.
  const named = new Set(machine.transitions.flatMap(({ from, to }) => [from, to]));
  const rows = [...machine.transitions, ...idleRows(machine, named)];
  const width = Math.min(
    24,
    states.reduce((longest, name) => Math.max(longest, name.length), 1),
  );
  const cell = (state: number): string => (state === ANY_STATE ? '*' : states[state]).padEnd(width);
  const labels = (directive: string, names: string[], bus: 'x' | 'y'): string[] =>
    names.join(' ') === columnNames(unnamedPorts(bus, names.length)).join(' ')
      ? []
      : [`${directive} ${names.join(' ')}`];
  return [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    ...labels('.ilb', columns.slice(0, inputs.length), 'x'),
    ...labels('.ob', columns.slice(inputs.length), 'y'),
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[machine.reset]}`,
    ...rows.map((row) => `${row.when} ${cell(row.from)} ${cell(row.to)} ${row.outputs}`.trim()),
    ...machine.states.flatMap(({ code }, state) => (code ? [`.code ${states[state]} ${code}`] : [])),
    '.e\n',
  ].join('\n');
}
