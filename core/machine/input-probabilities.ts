import { FILE_START, inputError } from '../formats/diagnostic.ts';
import { OptionError } from '../method.ts';
import { columnNames, columnsOf, type Machine } from './machine.ts';

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/i;
const MOST_NAMES_LISTED = 12;

/** Reads a text such as `go=0.1,op[1]=0.9`. */
export function parseProbabilities(text: string): Map<string, number> {
  const given = new Map<string, number>();
  for (const entry of text.split(',').map((part) => part.trim())) {
    if (entry === '') continue;
    const fault = (cause: string): Error => new OptionError(`the input probability '${entry}' ${cause}`);
    const at = entry.lastIndexOf('=');
    const [name, value] = [entry.slice(0, at).trim(), entry.slice(at + 1).trim()];
    if (at <= 0) throw fault('is not NAME=NUMBER; write, for example, go=0.1,op[1]=0.9');
    if (!DECIMAL.test(value) || Number(value) > 1) throw fault('needs a number from 0 to 1, such as 0.25');
    if (given.has(name)) throw fault(`names '${name}' a second time; give it once`);
    given.set(name, Number(value));
  }
  return given;
}

/** The chance that each input column is 1: its own, else that of its bus, else one half. */
export function inputProbabilities(machine: Machine, text: string): number[] {
  const given = parseProbabilities(text);
  const names = columnNames(machine.inputs);
  const ports = machine.inputs.map(({ name }) => name);
  const unknown = [...given.keys()].find((name) => !names.includes(name) && !ports.includes(name));
  if (unknown !== undefined) {
    const listed = names.slice(0, MOST_NAMES_LISTED).join(', ') + (names.length > MOST_NAMES_LISTED ? ', ...' : '');
    throw inputError(
      machine.file,
      FILE_START,
      'unknown-input',
      `a probability is given for '${unknown}', which is no input`,
      names.length > 0 ? `choose among ${listed}` : 'give none: this machine has no inputs',
    );
  }
  return columnsOf(machine.inputs).map(({ port }, column) => given.get(names[column]) ?? given.get(port.name) ?? 0.5);
}
