import { sum } from 'd3';
import type { StartedShare } from '../../../main/service/api-templates.ts';
import type { ProjectInfo } from '../../../main/service/api.ts';
import { columns, type Table } from '../../export/table.ts';
import { latencyOf } from './tables.ts';

/** Each machine's part, and what its run made of it for as long as that is its latest result. */
export function shareTable(shares: readonly StartedShare[], { machines, active }: ProjectInfo): Table<number> {
  const rows = shares.flatMap(({ machine, maxBrams, offers, run }) => {
    const entry = machines.find(({ id }) => id === machine);
    if (!entry) return [];
    const own = entry.latest?.id === run ? entry.latest : undefined;
    const ended = (entry.latest?.id ?? 0) > run ? 'run again since' : 'no result';
    const status = own?.status ?? active.find(({ id }) => id === run)?.status ?? ended;
    const figures = [
      maxBrams,
      offers.find(({ brams }) => brams === 0)?.cells,
      own?.result?.logicCells,
      own?.result?.brams,
      own?.result && latencyOf(own.result),
    ];
    const offered = offers.map(({ brams, cells }) => `${brams}: ${cells}`).join(' · ');
    return [{ key: machine, stale: own?.stale, figures, cells: [entry.name, status, ...figures, offered] }];
  });
  const totalOf = (column: number): number | undefined =>
    rows.every(({ figures }) => figures[column] !== undefined)
      ? sum(rows, ({ figures }) => figures[column])
      : undefined;
  return {
    title: 'Shared block RAMs',
    columns: [
      ...columns('text', 'Machine', 'Run'),
      ...columns('number', 'Its part', 'Cells with no block', 'Cells', 'Blocks', 'Latency'),
      ...columns('text', 'Offers'),
    ],
    rows,
    total: ['Total', undefined, ...[0, 1, 2, 3].map(totalOf), undefined, undefined],
  };
}
