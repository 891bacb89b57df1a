import type { Design } from '../../core/explore/design.ts';
import type { WorkingPart } from '../../core/working.ts';
import { formatTable, type Row } from './table.ts';
import { printableLine } from './terminal.ts';

const PROGRESS_ROWS = 12;

function tablesOf(part: WorkingPart): string[] {
  switch (part.kind) {
    case 'table':
      return [formatTable([part.columns, ...part.rows], part.columns.length)];
    case 'sets': {
      const members = ({ states, against }: (typeof part.sets)[number]): string =>
        [states, ...(against ? [against] : [])].map((side) => side.join(' ')).join('  |  ');
      return [
        formatTable(
          part.sets.map((set) => [set.label, members(set)]),
          2,
        ),
      ];
    }
    case 'progress': {
      const steps = Math.max(0, ...part.series.map(({ values }) => values.length));
      const stride = Math.ceil(steps / PROGRESS_ROWS);
      const shown = [...Array(steps).keys()].filter((step) => step % stride === 0 || step === steps - 1);
      const rows = shown.map((step): Row => [step, ...part.series.map(({ values }) => values[step] ?? '')]);
      return [formatTable([[part.step, ...part.series.map(({ label }) => label)], ...rows], 0)];
    }
    case 'blocks':
      return [
        formatTable(
          [['block', 'kind', 'LUTs'], ...part.blocks.map(({ name, kind, luts }) => [name, kind, luts ?? ''])],
          2,
        ),
        formatTable(
          [
            ['from', 'to', 'signals', 'width'],
            ...part.wires.map(({ from, to, label, width }) => [from, to, label, width]),
          ],
          3,
        ),
      ];
  }
}

interface Explained extends Pick<Design, 'working' | 'codes'> {
  readonly machine: { readonly states: readonly { readonly name: string }[] };
}

/** The working of the methods from which a design's search began, and the codes that it ended with. */
export function formatWorking(name: string, { working = [], machine, codes }: Explained): string {
  const rows = machine.states.map((state, index) => [state.name, codes[index].join(' ') || 'none']);
  const parts: WorkingPart[] = [...working, { kind: 'table', title: 'Final codes', columns: ['state', 'codes'], rows }];
  return parts.flatMap((part) => [printableLine(`${name}: ${part.title}`), ...tablesOf(part)]).join('\n\n');
}
