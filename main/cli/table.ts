import { printableLine } from './terminal.ts';

export type Row = readonly (string | number)[];

/** Lines up the rows' cells: the first `textColumns` to the left, the others to the right. */
export function formatTable(rows: readonly Row[], textColumns = 1): string {
  const cells = rows.map((row) => row.map((cell) => printableLine(String(cell))));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const padded = (cell: string, i: number): string =>
    i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}
