import { min } from 'd3';
import type { SchemeDesign } from '../../../core/hierarchy/design/design.ts';
import type { ModelEntry } from '../../../main/service/api.ts';
import { columns, type Cell, type Table } from '../../export/table.ts';
import { figureLabel } from '../../ui/figures.ts';
import type { PlotData } from '../../ui/plot.ts';
import { describeModel, describeStack } from './wording.ts';

const rounded = (cycles: number | undefined): number | undefined => cycles && Number(cycles.toFixed(2));

export function figureTable({
  cost,
  stack,
  machine,
  structure,
  circuit,
  cyclesPerOperation,
}: SchemeDesign): Table<string> {
  const { marking, scheme } = machine.marked;
  const figures: [string, Cell | null][] = [
    ['Model', describeModel({ model: structure, marking })],
    ...(['logicCells', 'luts', 'ffs', 'depth', 'brams'] as const).map((id): [string, Cell] => [
      figureLabel(id),
      cost[id],
    ]),
    ['Est. MHz', cost.estimatedFmaxMHz],

    ['Cycles/operation', rounded(cyclesPerOperation)],
    ['Latency', circuit.latency],
    ['Modules', scheme.modules.length],
    ['States', machine.kept.length + Number(machine.canOverflow)],
    ['Stack', describeStack(stack)],
    ['Overflow', stack.canOverflow ? 'halts, and raises an output' : 'cannot happen'],
  ];
  return {
    title: 'Figures',
    columns: columns('text', 'Figure', 'Value'),
    rows: figures.flatMap(([key, value]) =>
      value === undefined || value === null ? [] : [{ key, cells: [key, value] }],
    ),
  };
}

/** What to put on the ports. There is no `bind_module` with only one virtual module. */
export function bindingTable({ machine }: SchemeDesign): Table<string> {
  const { virtuals } = machine.marked.scheme;
  return {
    title: 'Virtual modules',
    columns: [...columns('text', 'Version'), ...columns('number', 'bind_module', 'bind_version')],
    rows: virtuals.flatMap(({ name, versions }, module) =>
      versions.map((one, version) => ({
        key: `${module} ${version}`,
        cells: [`${name}.${one.name}`, virtuals.length > 1 ? module : 'no port', version],
      })),
    ),
  };
}

/** The smallest first, and those that declined last. A row's key is its entry's index. */
export function modelTable(entries: readonly ModelEntry[]): Table<number> {
  const figuresOf = ({ cost, cyclesPerOperation }: ModelEntry): (number | undefined)[] => [
    cost?.logicCells,
    rounded(cyclesPerOperation),
    cost?.ffs,
    cost?.depth,
  ];
  const figures = columns('number', 'Cells', 'Cycles/operation', 'Registers', 'Depth');
  const least = figures.map((_, at) => min(entries, (entry) => figuresOf(entry)[at]));
  const size = (key: number): number => entries[key].cost?.logicCells ?? Number.MAX_SAFE_INTEGER;
  return {
    title: 'Models',
    columns: [...columns('text', 'Model'), ...figures, ...columns('text', 'Stack', 'Note')],
    rows: [...entries.keys()]
      .sort((a, b) => size(a) - size(b))
      .map((key) => {
        const { cost, stack, onFront, declined } = entries[key];
        const values = figuresOf(entries[key]);
        return {
          key,
          cells: [
            describeModel(entries[key]),
            ...values,
            cost && describeStack(stack),
            onFront ? 'on the front' : declined?.split(', so ')[0],
          ],
          best: values.flatMap((value, at) => (cost && value === least[at] ? [1 + at] : [])),
        };
      }),
  };
}

export function modelPlot(entries: readonly ModelEntry[], target: string): PlotData {
  const points = entries.flatMap((entry, id) => {
    const { cost, cyclesPerOperation = 1 } = entry;
    const x = Math.round(100 * cyclesPerOperation);
    return cost ? [{ id, x, y: cost.logicCells, series: target, label: describeModel(entry) }] : [];
  });
  return { xTitle: 'Cycles for 100 operations', yTitle: 'Cells', points };
}
