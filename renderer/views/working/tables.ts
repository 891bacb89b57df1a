import type { WorkingPart } from '../../../core/working.ts';
import { columns, type Cell, type Column, type Table } from '../../export/table.ts';

function kindOf(cells: readonly Cell[]): Column['kind'] {
  const given = cells.filter((cell) => cell !== '' && cell !== undefined);
  if (given.every((cell) => typeof cell === 'number')) return 'number';
  return given.every((cell) => /^[01*-]+$/.test(String(cell))) ? 'bits' : 'text';
}

function contents(part: WorkingPart): [Column[], readonly (readonly Cell[])[]] {
  switch (part.kind) {
    case 'table':
      return [part.columns.map((title, at) => ({ title, kind: kindOf(part.rows.map((row) => row[at])) })), part.rows];
    case 'sets':
      return [
        columns('text', 'Set', 'States', 'Against'),
        part.sets.map(({ label, states, against }) => [label, states.join(' '), against?.join(' ')]),
      ];
    case 'progress': {
      const length = Math.max(0, ...part.series.map(({ values }) => values.length));
      return [
        columns('number', part.step, ...part.series.map(({ label }) => label)),
        Array.from({ length }, (_, step) => [step, ...part.series.map(({ values }) => values.at(step))]),
      ];
    }
    case 'blocks':
      return [
        [...columns('text', 'From', 'To', 'Signals'), ...columns('number', 'Width')],
        part.wires.map(({ from, to, label, width }) => [from, to, label, width]),
      ];
  }
}

/** Any part as a table, which is how it is exported. */
export function partTable(part: WorkingPart): Table<number> {
  const [heads, rows] = contents(part);
  return { title: part.title, columns: heads, rows: rows.map((cells, key) => ({ key, cells })) };
}
