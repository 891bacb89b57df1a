import Papa from 'papaparse';
import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, type Machine, type Port } from '../../machine/machine.ts';
import { splitByPort } from '../condition.ts';
import { idleRows } from '../kiss2-writer.ts';
import { markedName } from './sheet.ts';
import { likenessKey } from './states.ts';

const PLAIN_NAME =
  /^(?!(any|true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\d+$)[\p{L}_][\p{L}\p{N}_]*$/iu;

/** No spreadsheet takes `0b01x1` for a number or a formula, as it does `0011` and `-1`. */
const spellBits = (bits: Cube): string => `${bits.length > 1 ? '0b' : ''}${bits.replaceAll('-', 'x')}`;

function heading(side: 'in' | 'out', { name, range }: Port): string {
  return `${side}: ${name.replace(/[;:]|^\s|\s$|[\t\n]/g, '_')}${range ? `[${range.left}:${range.right}]` : ''}`;
}

function stateCells({ states }: Machine): string[] {
  const uses = new Map<string, number>();
  for (const { name } of states) uses.set(likenessKey(name), (uses.get(likenessKey(name)) ?? 0) + 1);
  return states.map(({ name }) =>
    PLAIN_NAME.test(name) && name === name.normalize() && uses.get(likenessKey(name)) === 1 ? name : markedName(name),
  );
}

/** A table that a spreadsheet opens and saves unchanged, and in which no cell is a formula. */
export function writeCsv(machine: Machine): string {
  const { inputs, outputs, states, reset } = machine;
  const names = stateCells(machine);
  const hasCodes = states.some(({ code }) => code);
  const values = (cube: Cube, ports: readonly Port[]): string[] =>
    splitByPort(cube, ports).map(({ bits }) => spellBits(bits));
  const header = [
    'state',
    ...inputs.map((port) => heading('in', port)),
    'next state',
    ...outputs.map((port) => heading('out', port)),
    'reset state',
    ...(hasCodes ? ['state code'] : []),
  ];
  // A state's code, and that it is the reset state, stand in its own rows.
  const own = new Set(machine.transitions.map(({ from }) => from));
  const rows = [...machine.transitions, ...idleRows(machine, own)].map((row) => [
    row.from === ANY_STATE ? '*' : names[row.from],
    ...values(row.when, inputs),
    row.to === ANY_STATE ? '*' : names[row.to],
    ...values(row.outputs, outputs),
    row.from === reset ? 'yes' : '',
    ...(hasCodes ? [spellBits(states[row.from]?.code ?? '')] : []),
  ]);
  const text = `${Papa.unparse([header, ...rows], { newline: '\n' })}\n`;
  // Without the mark, Excel reads UTF-8 in the system's code page.
  return /[^\n -~]/.test(text) ? `\ufeff${text}` : text;
}
