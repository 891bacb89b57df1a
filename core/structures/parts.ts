import { declined } from '../encoding/encoder.ts';
import type { Machine } from '../machine/machine.ts';
import type { Block, Wire, WorkingPart } from '../working.ts';

const MOST_SHOWN_ROWS = 300;
export const MOST_ROWS = 4000;

export const [INPUTS, OUTPUTS] = ['Inputs', 'Outputs'];

export function requireAtMost(machine: Machine, method: string, count: number, most: number, what: string): void {
  if (count > most) throw declined(machine, method, `it has more than ${most} ${what}`, 'choose the luts structure');
}

export function tablePart(
  title: string,
  columns: string[],
  rows: readonly (readonly (string | number)[])[],
): WorkingPart {
  const note = rows.length > MOST_SHOWN_ROWS ? ` (the first ${MOST_SHOWN_ROWS} of ${rows.length} rows)` : '';
  return { kind: 'table', title: title + note, columns, rows: rows.slice(0, MOST_SHOWN_ROWS) };
}

/** Each block of a partition, with its states by name. */
export function setsPart(
  title: string,
  machine: Machine,
  blocks: readonly (readonly number[])[],
  label: (block: number) => string,
): WorkingPart {
  const names = (states: readonly number[]): string[] => states.map((state) => machine.states[state].name);
  return { kind: 'sets', title, sets: blocks.map((states, block) => ({ label: label(block), states: names(states) })) };
}

export type Link = readonly [from: string, to: string, label: string, width: number];

/** A block diagram between the two ports. Links of no width are left out. */
export function diagramPart(
  logic: readonly string[],
  registers: readonly string[],
  links: readonly Link[],
  lutsIn: (block: string) => number,
): WorkingPart {
  const blocks: Block[] = [
    { name: INPUTS, kind: 'port' },
    ...logic.map((name): Block => ({ name, kind: 'logic', luts: lutsIn(name) })),
    ...registers.map((name): Block => ({ name, kind: 'register' })),
    { name: OUTPUTS, kind: 'port' },
  ];
  const wires = links.map(([from, to, label, width]): Wire => ({ from, to, label, width }));
  return { kind: 'blocks', title: 'Block diagram', blocks, wires: wires.filter(({ width }) => width > 0) };
}
