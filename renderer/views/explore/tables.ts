import { min } from 'd3';
import type { Entry } from '../../../core/explore/explore.ts';
import type { Run } from '../../../main/service/api.ts';
import { columns, type Table } from '../../export/table.ts';
import { areaMeasure } from '../../ui/area.ts';
import { figureLabel, type FigureId } from '../../ui/figures.ts';
import type { PlotData } from '../../ui/plot.ts';
import { depthSeries, figureColumns, figureOf, hasResult, latencyNote, latencyOf } from '../report/tables.ts';

export type Against = 'depth' | 'brams';

export const usesBlocks = (front: readonly Run[]): boolean => front.some(({ result }) => result?.brams);

export function frontPlot(front: readonly Run[], against: Against = 'depth'): PlotData {
  const points = front.filter(hasResult).map((run) => ({
    id: run.id,
    x: run.result[against],
    y: run.result.logicCells,
    series: against === 'depth' ? depthSeries(run) : run.options.target,
    label: `Run ${run.id}`,
    note: latencyNote(run.result),
  }));
  const yTitle = areaMeasure(front.map(({ options }) => options.target)).title;
  return { xTitle: figureLabel(against), yTitle, points };
}

export function frontTable(front: readonly Run[]): Table<number> {
  const runs = front.filter(hasResult);
  const isDevice = areaMeasure(runs.map(({ options }) => options.target)).id === 'logicCells';
  const [hasBlocks, isLate] = [usesBlocks(runs), runs.some(({ result }) => latencyOf(result))];
  const all: [id: FigureId, shown: boolean][] = [
    ['depth', true],
    ['logicCells', isDevice],
    ['luts', true],
    ['ffs', true],
    ['brams', hasBlocks],
    ['memoryBits', runs.some(({ result }) => result.memoryBits)],
    ['latency', hasBlocks || isLate],
  ];
  const figures = all.flatMap(([id, shown]) => (shown ? [id] : []));
  return {
    title: 'Designs of the front',
    columns: [...columns('text', 'Design'), ...figureColumns(figures)],
    rows: runs.map(({ id, result }) => ({
      key: id,
      cells: [`Run ${id}`, ...figures.map((figure) => figureOf(result, figure))],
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
  const blocks = entries.some(({ best }) => best?.brams) ? columns('number', 'Blocks') : [];
  return {
    title: 'Methods',
    columns: [...lead, ...figures, ...blocks, ...reasons],
    rows: entries
      .toSorted((a, b) => size(a) - size(b) || (a.best?.depth ?? 0) - (b.best?.depth ?? 0))
      .map((entry, key) => {
        const { encoding, structure, mapping, minimised, declined } = entry;
        const values = figuresOf(entry);
        return {
          key,
          cells: [
            encoding,
            structure,
            mapping,
            minimised ? 'yes' : 'no',
            ...values,
            ...blocks.map(() => entry.best && (entry.best.brams ?? 0)),
            ...reasons.map(() => declined),
          ],
          best: values.flatMap((value, at) =>
            !declined && value !== undefined && value === least[at] ? [lead.length + at] : [],
          ),
        };
      }),
  };
}
