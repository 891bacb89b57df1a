import { declined } from '../encoding/encoder.ts';
import type { Machine } from '../machine/machine.ts';
import type { Block, Wire, WorkingPart } from '../working.ts';

const MOST_SHOWN_ROWS = 300;
export const MOST_ROWS = 4000;
/** Of a structure's memories, or of one bank of a template: their contents are written out word by word, and proved. */
export const MOST_MEMORY_BITS = 2 ** 20;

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

/** Links of no width, and those to or from a block that is not there, are left out. */
export function blocksPart(blocks: readonly Block[], links: readonly Link[]): WorkingPart {
  const names = new Set(blocks.map(({ name }) => name));
  const wires = links
    .map(([from, to, label, width]): Wire => ({ from, to, label, width }))
    .filter(({ from, to, width }) => width > 0 && names.has(from) && names.has(to));
  return { kind: 'blocks', title: 'Block diagram', blocks, wires };
}

/** A block diagram between the two ports. */
export function diagramPart(
  logic: readonly string[],
  registers: readonly string[],
  links: readonly Link[],
  lutsIn: (block: string) => number,
  sizeOf: (block: string) => Block['size'] = () => undefined,
): WorkingPart {
  const logicBlock = (name: string): Block => {
    const size = sizeOf(name);
    return { name, kind: size ? 'memory' : 'logic', luts: lutsIn(name), ...(size && { size }) };
  };
  const blocks: Block[] = [
    { name: INPUTS, kind: 'port' },
    ...logic.map(logicBlock),
    ...registers.map((name): Block => ({ name, kind: 'register' })),
    { name: OUTPUTS, kind: 'port' },
  ];
  return blocksPart(blocks, links);
}
