import { min } from 'd3';
import type { Entry } from '../../../core/explore/explore.ts';
import type { Run } from '../../../main/service/api.ts';
import { columns, type Table } from '../../export/table.ts';
import type { PlotData } from '../report/plot.ts';

export function frontPlot(front: readonly Run[]): PlotData {
  const points = front.flatMap(({ id, result, options }) =>
    result ? [{ id, x: result.depth, y: result.logicCells, series: options.target, label: `Run ${id}` }] : [],
  );
  return { xTitle: 'Depth', yTitle: 'Logic cells', points };
}

export function frontTable(front: readonly Run[]): Table<number> {
  const hasMemory = front.some(({ result }) => result?.memoryBits);
  return {
    title: 'Designs of the front',
    columns: [
      ...columns('text', 'Design'),
      ...columns('number', 'Depth', 'Cells', 'LUTs', 'FFs', ...(hasMemory ? ['Memory bits'] : [])),
    ],
    rows: front.map(({ id, result }) => ({
      key: id,
      cells: [
        `Run ${id}`,
        result?.depth,
        result?.logicCells,
        result?.luts,
        result?.ffs,
        ...(hasMemory ? [result?.memoryBits] : []),
      ],
    })),
  };
}

const size = ({ best }: Entry): number => best?.logicCells ?? Number.MAX_SAFE_INTEGER;

/** The smallest first, and those that declined last. */
export function entryTable(entries: readonly Entry[]): Table<number> {
  const lead = columns('text', 'Encoding', 'Structure', 'First network', 'Minimised');
  const figuresOf = ({ first, best }: Entry): (number | undefined)[] => [
    first?.logicCells,
    first?.depth,
    best?.logicCells,
    best?.depth,
  ];
  const figures = columns('number', 'First cells', 'First depth', 'Best cells', 'Best depth');
  const least = figures.map((_, at) => min(entries, (entry) => figuresOf(entry)[at]));
  const reasons = entries.some(({ declined }) => declined) ? columns('text', 'Declined because') : [];
  return {
    title: 'Methods',
    columns: [...lead, ...figures, ...reasons],
    rows: entries
      .toSorted((a, b) => size(a) - size(b) || (a.best?.depth ?? 0) - (b.best?.depth ?? 0))
      .map((entry, key) => {
        const { encoding, structure, mapping, minimised, declined } = entry;
        const values = figuresOf(entry);
        return {
          key,
          cells: [encoding, structure, mapping, minimised ? 'yes' : 'no', ...values, ...reasons.map(() => declined)],
          best: values.flatMap((value, at) => (!declined && value === least[at] ? [lead.length + at] : [])),
        };
      }),
  };
}
