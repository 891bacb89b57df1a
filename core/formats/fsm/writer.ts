import { type Cube, cubesMeet } from '../../logic/cube.ts';
import { ANY_STATE, columnCount, type Machine, type Port, type Transition } from '../../machine/machine.ts';
import { describeCondition, describeOutputs, spellBits, splitByPort } from '../condition.ts';
import { spellName } from './names.ts';
import { spellPinout } from './pinout.ts';

/** Looking for overlaps compares all pairs; a larger state just spells out every output. */
const MAX_COMPARED = 300;

function spellPort({ name, range }: Port): string {
  return spellName(name) + (range ? `[${range.left}:${range.right}]` : '');
}

function areDisjoint(rows: readonly Transition[]): boolean {
  return (
    rows.length <= MAX_COMPARED &&
    rows.every((row, i) => rows.every((other, j) => j <= i || !cubesMeet(row.when, other.when)))
  );
}

/** An output with a default is assigned even where it is free. The default may go unsaid only if no other row can speak. */
function assignments(machine: Machine, outputs: Cube, defaults: Cube, standsAlone: boolean): string[] {
  const portDefaults = splitByPort(defaults, machine.outputs);
  return splitByPort(outputs, machine.outputs).flatMap(({ port, bits }, i) => {
    if (!/[01]/.test(portDefaults[i].bits)) return describeOutputs(bits, [port]);
    return standsAlone && bits === portDefaults[i].bits ? [] : [`${spellName(port.name)} = ${spellBits(bits)}`];
  });
}

/** One `if` a row, with no `else`: side by side they all hold, as rows do. */
function ruleLines(machine: Machine, rows: readonly Transition[], defaults: Cube, standAlone: boolean): string[] {
  return rows.flatMap((row) => {
    const arrow = `-> ${row.to === ANY_STATE ? 'any' : spellName(machine.states[row.to].name)}`;
    const body = assignments(machine, row.outputs, defaults, standAlone);
    if (rows.length === 1 && !/[01]/.test(row.when)) return [...body, arrow];
    return `if ${describeCondition([row.when], machine.inputs)} ${arrow}${body.length > 0 ? ` { ${body.join('; ')} }` : ''}`;
  });
}

export function writeFsm(machine: Machine): string {
  const defaults = machine.outputDefaults ?? '-'.repeat(columnCount(machine.outputs));
  const own = machine.states.map((): Transition[] => []);
  const shared: Transition[] = [];
  for (const row of machine.transitions) (row.from === ANY_STATE ? shared : own[row.from]).push(row);
  const block = (head: string, rows: readonly Transition[]): string => {
    const lines = ruleLines(machine, rows, defaults, shared.length === 0 && areDisjoint(rows));
    return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');
  };
  const ports = [
    ...machine.inputs.map((port) => `input ${spellPort(port)}`),
    ...splitByPort(defaults, machine.outputs).map(
      ({ port, bits }) => `output ${spellPort(port)}${/[01]/.test(bits) ? ` = ${spellBits(bits)}` : ''}`,
    ),
  ];
  const sections = [
    `machine ${spellName(machine.name)}`,
    ports.join('\n'),
    spellPinout(machine),
    `reset ${spellName(machine.states[machine.reset].name)}\ngaps free # What no rule specifies is left to the optimiser.`,
    shared.length > 0 ? block('always', shared) : '',
    ...machine.states.map(({ name, code }, state) =>
      block(`state ${spellName(name)}${code ? ` = 0b${code}` : ''}`, own[state]),
    ),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
