import type { Design } from '../../core/explore/design.ts';
import { formatTable, type Row } from './table.ts';

export type Summary = Pick<Design, 'cost' | 'states' | 'baselines'> & { readonly name: string };

/** A baseline's LUTs, and how many more or fewer ours are. */
function against(luts: number, baseline: number): string {
  if (baseline === 0) return '0';
  const change = Math.round((100 * (luts - baseline)) / baseline);
  return `${baseline} ${`(${change > 0 ? '+' : ''}${change}%)`.padStart(7)}`;
}

function rowOf(name: string, results: readonly Summary[]): Row {
  const total = (value: (result: Summary) => number): number => results.reduce((sum, one) => sum + value(one), 0);
  const luts = total(({ cost }) => cost.luts);
  return [
    name,
    total(({ states }) => states),
    luts,
    total(({ cost }) => cost.ffs),
    results.length === 1 ? results[0].cost.depth : '',
    against(
      luts,
      total(({ baselines }) => baselines.binary.luts),
    ),
    against(
      luts,
      total(({ baselines }) => baselines.oneHot.luts),
    ),
  ];
}

/** The table that closes a run of `synth`. */
export function formatSummary(results: readonly Summary[]): string {
  return formatTable([
    ['machine', 'states', 'LUTs', 'registers', 'depth', 'vs binary', 'vs one-hot'],
    ...results.map((result) => rowOf(result.name, [result])),
    ...(results.length > 1 ? [rowOf('total', results)] : []),
  ]);
}
