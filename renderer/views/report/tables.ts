// What the report says, as plain data: the view and the exports only present it.
import { group, min, sum } from 'd3';
import type { Cost } from '../../../core/circuit/cost.ts';
import type { Design } from '../../../core/explore/design.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../../core/explore/options.ts';
import { counted } from '../../../core/formats/findings.ts';
import type { OptionSpec } from '../../../core/method.ts';
import type { ProjectInfo, Run, RunResult } from '../../../main/service/api.ts';
import { columns, type Cell, type Table } from '../../export/table.ts';
import { areaMeasure, type AreaMeasure } from '../../ui/area.ts';
import { FIGURE_TITLES, figureLabel, type FigureId } from '../../ui/figures.ts';
import type { PlotData } from '../../ui/plot.ts';

export type FinishedRun = Run & { readonly result: RunResult };

export const hasResult = (run: Run | undefined): run is FinishedRun => run?.result !== undefined;

/** Only a result whose outputs come a cycle late stores its latency. */
export const latencyOf = (result: RunResult): 0 | 1 => result.latency ?? 0;

/** Each is better when smaller. */
const FIGURES = Object.keys(FIGURE_TITLES) as FigureId[];

export const figureOf = (result: RunResult, id: FigureId): number =>
  id === 'latency' ? latencyOf(result) : result[id];

export const figureColumns = (figures: readonly FigureId[]): Table['columns'] =>
  columns('number', ...figures.map((id) => FIGURE_TITLES[id]));

const areaIn = (runs: readonly Run[]): AreaMeasure => areaMeasure(runs.map(({ options }) => options.target));

/** Cells are left out where they only repeat the LUTs. */
const figuresFor = (runs: readonly Run[]): FigureId[] =>
  FIGURES.filter((id) => id !== 'logicCells' || id === areaIn(runs).id);

/** Lists also leave memory and latency out while none of their rows has any. */
const figuresIn = (runs: readonly FinishedRun[]): FigureId[] =>
  figuresFor(runs).filter(
    (id) => !['brams', 'memoryBits', 'latency'].includes(id) || runs.some(({ result }) => figureOf(result, id) > 0),
  );

function percentChange(ours: number, baseline: number): number | undefined {
  return baseline === 0 ? undefined : Math.round((100 * (ours - baseline)) / baseline) || 0;
}

function optionText(spec: OptionSpec, options: SynthOptions): Cell {
  const value = options[spec.id as keyof SynthOptions];
  return typeof value === 'boolean' ? (value ? 'on' : 'off') : value;
}

const statusText = ({ status, stale }: Run): string => (stale ? `${status}, stale` : status);

export function resourceTable(run: FinishedRun): Table<string> {
  const { result, stale } = run;
  const plain = (cost?: Cost): Partial<Record<FigureId, number>> => (cost ? { ...cost, brams: 0, memoryBits: 0 } : {});
  const baselines = [plain(result.baselines?.binary), plain(result.baselines?.oneHot)];
  return {
    title: 'Resources',
    columns: [
      ...columns('text', 'Resource'),
      ...columns('number', stale ? 'This run (stale)' : 'This run', 'Plain binary', 'Plain one-hot'),
      ...columns('change', 'vs binary', 'vs one-hot'),
    ],
    rows: figuresFor([run]).map((id) => ({
      key: id,
      cells: [
        figureLabel(id),
        figureOf(result, id),
        ...baselines.map((baseline) => baseline[id]),
        ...baselines.map((baseline) => percentChange(figureOf(result, id), baseline[id] ?? 0)),
      ],
    })),
  };
}

export function optionTable({ options }: Run): Table<string> {
  return {
    title: 'Options',
    columns: columns('text', 'Option', 'Value'),
    rows: SYNTH_OPTIONS.map((spec) => ({ key: spec.id, cells: [spec.title, optionText(spec, options)] })),
  };
}

export function codeTable({ machine, codes }: Design): Table<string> {
  const firstOwners = new Map<string, number>();
  const rows = machine.states.map(({ name }, state) => {
    const notes = state === machine.reset ? ['reset'] : [];
    if (codes[state].length === 0) notes.push('unreachable');
    for (const code of codes[state]) {
      const owner = firstOwners.get(code);
      if (owner === undefined) firstOwners.set(code, state);
      else notes.push(`merged with ${machine.states[owner].name}`);
    }
    return {
      key: name,
      cells: [name, codes[state].length > 0 ? codes[state].join(' ') : 'none', [...new Set(notes)].join(', ')],
    };
  });
  return {
    title: 'State codes',
    columns: [...columns('text', 'State'), ...columns('bits', 'Codes'), ...columns('text', 'Note')],
    rows,
  };
}

/** With the options in which the runs differ, or with all. Only fresh runs for one target compete for the best. */
export function runTable(runs: readonly Run[], options: 'differing' | 'all'): Table<number> {
  const specs = SYNTH_OPTIONS.filter(
    (spec) => options === 'all' || new Set(runs.map((run) => optionText(spec, run.options))).size > 1,
  );
  const finished = runs.filter(hasResult);
  const figures = figuresIn(finished);
  const fresh = finished.filter(({ stale }) => !stale);
  const least = new Map(
    [...group(fresh, (run) => run.options.target)].map(([target, rivals]) => [
      target,
      figures.map((id) => min(rivals, ({ result }) => figureOf(result, id))),
    ]),
  );
  const lead = columns('text', 'Run', 'Status');
  return {
    title: 'Runs',
    columns: [
      ...lead,
      ...figureColumns(figures),
      ...columns('number', 'Seconds'),
      ...columns('text', ...specs.map(({ title }) => title)),
    ],
    rows: runs.map((run) => {
      const values = figures.map((id) => run.result && figureOf(run.result, id));
      const goals = fresh.length > 1 && run.result && !run.stale ? least.get(run.options.target) : undefined;
      const seconds = run.seconds === undefined ? undefined : Number(run.seconds.toFixed(1));
      return {
        key: run.id,
        stale: run.stale,
        cells: [
          `Run ${run.id}`,
          statusText(run),
          ...values,
          seconds,
          ...specs.map((spec) => optionText(spec, run.options)),
        ],
        best: values.flatMap((value, i) => (goals && value === goals[i] ? [lead.length + i] : [])),
      };
    }),
  };
}

/** Area against depth is a fair race only among results with as many blocks. */
export function depthSeries({ options, result }: FinishedRun): string {
  return result.brams > 0 ? `${options.target}, ${counted(result.brams, 'block RAM')}` : options.target;
}

export const latencyNote = (result: RunResult): string | undefined => (latencyOf(result) ? 'latency 1' : undefined);

export function runPlot(runs: readonly Run[]): PlotData {
  const area = areaIn(runs.filter(hasResult));
  return {
    xTitle: 'Depth',
    yTitle: area.title,
    points: runs.filter(hasResult).map((run) => ({
      id: run.id,
      x: run.result.depth,
      y: run.result[area.id],
      series: depthSeries(run),
      label: `Run ${run.id}`,
      note: latencyNote(run.result),
      stale: run.stale,
    })),
  };
}

/** The latest result of each machine. */
export function projectTable(project: ProjectInfo): Table<number> {
  const machines = project.machines.filter(({ libraryOf }) => !libraryOf);
  const finished = machines.map(({ latest }) => latest).filter(hasResult);
  const figures = figuresIn(finished);
  const area = areaIn(finished);
  const totals = (runs: readonly FinishedRun[]): Cell[] => {
    const results = runs.map(({ result }) => result);
    // A graph-scheme has no baselines, and so no part in the comparison.
    const compared = results.filter((result) => result.baselines);
    const ours = sum(compared, (result) => result[area.id]);
    const baselines = (['binary', 'oneHot'] as const).map((id) =>
      compared.length > 0 ? sum(compared, (result) => result.baselines?.[id][area.id]) : undefined,
    );
    return [
      sum(results, ({ states }) => states),
      ...figures.map((id) =>
        results.reduce(
          (all, result) =>
            id === 'depth' || id === 'latency' ? Math.max(all, figureOf(result, id)) : all + result[id],
          0,
        ),
      ),
      ...baselines,
      ...baselines.map((baseline) => percentChange(ours, baseline ?? 0)),
    ];
  };
  const targets = [...new Set(finished.map(({ options }) => options.target))].sort();
  const stale = finished.filter((run) => run.stale).length;
  const coverage = `${finished.length} of ${machines.length}${stale > 0 ? `, ${stale} stale` : ''}`;
  return {
    title: 'Project totals',
    columns: [
      ...columns('text', 'Machine', 'Status', 'Target'),
      ...columns('number', 'States'),
      ...figureColumns(figures),
      ...columns('number', `Binary ${area.noun}s`, `One-hot ${area.noun}s`),
      ...columns('change', 'vs binary', 'vs one-hot'),
    ],
    rows: machines.map(({ id, name, latest }) => ({
      key: id,
      stale: latest?.stale,
      cells: hasResult(latest)
        ? [name, statusText(latest), latest.options.target, ...totals([latest])]
        : [name, 'no result'],
    })),
    total: finished.length > 0 ? ['Total', coverage, targets.join(', '), ...totals(finished)] : undefined,
  };
}
