// Findings as tables, for the screen and for CSV alike.
import type { ArchitectureRow, SoftwareRow } from '../../core/accelerators/compare/comparison.ts';
import type { Figure } from '../../core/accelerators/compare/figure.ts';
import type { Problem } from '../../core/accelerators/problems.ts';
import { columnName } from '../../core/solvers/cover/problem.ts';
import type { Findings, Sample } from '../../main/service/api-problems.ts';
import { columns, type Cell, type Table } from '../export/table.ts';
import { grouped } from '../ui/text.ts';
import { titleOf } from './wording.ts';

export const TIME_PARTS = ['compilation', 'configuration', 'communication', 'execution'] as const;
export type TimePart = (typeof TIME_PARTS)[number];

const tableOf = (title: string, heads: Table['columns'], rows: readonly Cell[][]): Table => ({
  title,
  columns: heads,
  rows: rows.map((cells, key) => ({ key, cells })),
});

/** Everything counts from 1. `problem` is the one that was solved, if it is still at hand. */
export function answerTable(
  { model, cover, coloring }: Findings,
  problem?: Problem,
  most = Infinity,
): Table | undefined {
  if (model) {
    const rows = model.slice(0, most).map((literal) => [Math.abs(literal), literal > 0 ? 'true' : 'false']);
    return tableOf('Model', columns('text', 'Variable', 'Value'), rows);
  }
  if (coloring) {
    const clique = new Set(coloring.clique);
    const rows = coloring.colors
      .slice(0, most)
      .map((colour, vertex) => [vertex + 1, colour + 1, clique.has(vertex) ? 'yes' : '']);
    return tableOf('Colouring', columns('text', 'Vertex', 'Colour', 'In the clique'), rows);
  }
  if (!cover) return undefined;
  if (problem?.kind !== 'cover')
    return tableOf(
      'Cover',
      columns('text', 'Column'),
      cover.columns.map((column) => [column + 1]),
    );
  const { matrix } = problem;
  const rows = cover.columns.map((column) => [columnName(matrix, column), matrix.weights?.[column] ?? 1]);
  return tableOf('Cover', [...columns('text', 'Column'), ...columns('number', 'Weight')], rows);
}

export function statisticsTable({ figures }: Sample): Table<string> {
  return {
    title: 'Statistics',
    columns: [...columns('text', 'Count'), ...columns('number', 'Value')],
    rows: Object.entries(figures)
      .filter(([, value]) => Number.isFinite(value))
      .map(([key, value]) => ({ key, cells: [titleOf(key), grouped(value)] })),
  };
}

/** The time of an architecture or of software, in its four parts. */
export interface Contender {
  readonly id: string;
  readonly parts: Partial<Record<TimePart, Figure>>;
  /** If not, it was stopped, and would have taken longer. */
  readonly answered: boolean;
}

export function contenders(rows: readonly ArchitectureRow[], software?: SoftwareRow): Contender[] {
  const own = software && {
    id: 'software',
    parts: { execution: software.seconds },
    answered: software.answer !== 'unknown',
  };
  const timed = rows.flatMap(({ architecture: id, seconds, answer }) =>
    seconds ? [{ id, parts: seconds, answered: answer !== 'unknown' }] : [],
  );
  return own ? [own, ...timed] : timed;
}

/** Each figure is followed by its basis. */
export function comparisonTable(rows: readonly ArchitectureRow[], software: SoftwareRow): Table {
  const titles = ['Cycles', 'Cells', 'MHz', ...[...TIME_PARTS, 'total'].map((part) => `${titleOf(part)} (s)`)];
  const heads = titles.flatMap((title) => [...columns('number', title), ...columns('text', `${title}, basis`)]);
  const marked = (figures: readonly (Figure | undefined)[]): Cell[] =>
    figures.flatMap((one) => [one?.value, one?.basis]);
  const blank = new Array<undefined>(titles.length - 2).fill(undefined);
  return tableOf(
    'Comparison',
    [...columns('text', 'Architecture', 'Answer', 'Status'), ...heads, ...columns('text', 'Note')],
    [
      ['software', software.answer, 'done', ...marked([...blank, software.seconds, software.seconds]), software.engine],
      ...rows.map(({ architecture, answer, status, cycles, cells, fmaxMHz, seconds, note }) => {
        const times = [...TIME_PARTS.map((part) => seconds?.[part]), seconds?.total];
        return [architecture, answer, status, ...marked([cycles, cells, fmaxMHz, ...times]), note];
      }),
    ],
  );
}
