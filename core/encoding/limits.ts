import type { Machine } from '../machine/machine.ts';
import type { WorkingPart } from '../working.ts';
import { declined } from './encoder.ts';

const MOST_ROWS_SHOWN = 200;

export function requireAtMost(states: number, machine: Machine, method: string): void {
  if (machine.states.length <= states) return;
  const reason = `it has ${machine.states.length} states, and the method takes at most ${states}`;
  throw declined(machine, method, reason, 'choose the auto, binary or gray encoding');
}

/** A table of the working, whose title says so if rows are left out. */
export function cappedTable(
  title: string,
  columns: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): WorkingPart {
  const note = rows.length > MOST_ROWS_SHOWN ? ` (the first ${MOST_ROWS_SHOWN} of ${rows.length})` : '';
  return { kind: 'table', title: title + note, columns, rows: rows.slice(0, MOST_ROWS_SHOWN) };
}
