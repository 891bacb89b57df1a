import { isDeviceCost, type Cost } from '../../core/circuit/cost.ts';
import type { Design } from '../../core/explore/design.ts';
import { formatTable, type Row } from './table.ts';

export type Summary = Pick<Design, 'cost' | 'states' | 'baselines'> & {
  readonly name: string;
  readonly latency?: 0 | 1;
};

/** The columns that only some runs need. */
interface Shown {
  readonly onDevice: boolean;
  readonly memories: boolean;
  readonly latency: boolean;
}

/** A baseline's LUTs or cells, and how many more or fewer ours are. */
function against(ours: number, baseline: number): string {
  if (baseline === 0) return '0';
  const change = Math.round((100 * (ours - baseline)) / baseline);
  return `${baseline} ${`(${change > 0 ? '+' : ''}${change}%)`.padStart(7)}`;
}

function rowOf(name: string, results: readonly Summary[], { onDevice, memories, latency }: Shown): Row {
  const total = (value: (result: Summary) => number): number => results.reduce((sum, one) => sum + value(one), 0);
  const luts = total(({ cost }) => cost.luts);
  const size = (cost: Cost): number => (onDevice ? cost.logicCells : cost.luts);
  const ours = total(({ cost }) => size(cost));
  return [
    name,
    total(({ states }) => states),
    ...(onDevice ? [total(({ cost }) => cost.logicCells)] : []),
    luts,
    total(({ cost }) => cost.ffs),
    ...(memories ? [total(({ cost }) => cost.brams ?? 0), total(({ cost }) => cost.memoryBits ?? 0)] : []),
    results.length === 1 ? results[0].cost.depth : '',
    ...(latency ? [results.length === 1 ? (results[0].latency ?? 0) : ''] : []),
    ...(onDevice ? [results.length === 1 ? (results[0].cost.estimatedFmaxMHz ?? '-') : ''] : []),
    against(
      ours,
      total(({ baselines }) => size(baselines.binary)),
    ),
    against(
      ours,
      total(({ baselines }) => size(baselines.oneHot)),
    ),
  ];
}

/** The table that closes a run of `synth`. */
export function formatSummary(results: readonly Summary[]): string {
  const onDevice = results.some(({ cost }) => isDeviceCost(cost));
  const memories = results.some(({ cost }) => cost.memoryBits !== undefined);
  const latency = memories || results.some((result) => result.latency === 1);
  const shown = { onDevice, memories, latency };
  const figures = [
    'LUTs',
    'registers',
    ...(memories ? ['blocks', 'memory bits'] : []),
    'depth',
    ...(latency ? ['latency'] : []),
  ];
  return formatTable([
    ['machine', 'states', ...(onDevice ? ['cells', ...figures, 'est. MHz'] : figures), 'vs binary', 'vs one-hot'],
    ...results.map((result) => rowOf(result.name, [result], shown)),
    ...(results.length > 1 ? [rowOf('total', results, shown)] : []),
  ]);
}
