import type { Cell, Column, Table } from './table.ts';

/** A spreadsheet runs a cell that begins so, even in quotes. Some also take the full-width signs. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const BYTE_ORDER_MARK = '\ufeff';

function field(cell: Cell, kind: Column['kind']): string {
  if (cell === undefined || cell === '') return '';
  if (typeof cell === 'number') return String(cell);
  // Without the apostrophe, the code 0010 would become the number 10.
  const text = FORMULA.test(cell) || (kind === 'bits' && /^\d/.test(cell)) ? `'${cell}` : cell;
  return `"${text.replaceAll('"', '""')}"`;
}

/** RFC 4180, with the mark by which spreadsheets know UTF-8. */
export function csvFile({ columns, rows, total }: Table): string {
  const header = columns.map(({ title, kind }) => field(kind === 'change' ? `${title} (%)` : title, 'text'));
  const body = [...rows.map(({ cells }) => cells), ...(total ? [total] : [])].map((cells) =>
    columns.map(({ kind }, i) => field(cells[i], kind)),
  );
  return BYTE_ORDER_MARK + [header, ...body].map((fields) => `${fields.join(',')}\r\n`).join('');
}
