import type { Cost } from '../../core/circuit/cost.ts';
import type { Figures } from '../../core/reports/read-report.ts';
import type { Implementation } from '../toolchains/toolchain.ts';
import { formatTable, type Row } from './table.ts';

/** A result whose log stays in its folder. */
export type Routed = Omit<Implementation, 'log'> & { readonly log: undefined; readonly folder: string };

export function formatImplementation(estimate: Cost, ours: Routed, textbook?: Routed): string {
  const { toolchain, part, clockMhz, placerSeed, wrapper, bitstream } = ours;
  const blocks = <Cell>(cell: Cell): Cell[] => (estimate.brams || textbook?.figures.brams ? [cell] : []);
  const row = (title: string, { logicCells, luts, ffs, brams, fmaxMHz }: Figures): Row => [
    title,
    logicCells ?? '-',
    luts ?? '-',
    ffs ?? '-',
    ...blocks(brams ?? '-'),
    fmaxMHz?.toFixed(1) ?? '-',
  ];
  const table = formatTable([
    ['', 'cells', 'LUTs', 'registers', ...blocks('blocks'), 'Fmax (MHz)'],
    row('estimate', { ...estimate, fmaxMHz: estimate.estimatedFmaxMHz ?? undefined }),
    row('routed', ours.figures),
    ...(textbook ? [row('textbook', textbook.figures)] : []),
    ...(wrapper ? [row('wrapper', wrapper.figures)] : []),
  ]);
  const textbookNotes = [
    ...(textbook?.notes.filter((note) => !ours.notes.includes(note)) ?? []),
    ...(textbook?.timingFault ? [textbook.timingFault.message] : []),
  ];
  return [
    `${toolchain} on ${`${part} ${ours.package}`.trim()} at ${clockMhz} MHz, placer seed ${placerSeed}`,
    '',
    table,
    '',
    ...ours.notes,
    ...(wrapper ? [`It was wrapped: ${wrapper.how}. The other rows leave out the wrapper's cells.`] : []),
    ...textbookNotes.map((note) => `Textbook: ${note}`),
    `${ours.reproved ? 'Proved again as Yosys reads it' : 'The circuit is proved, but not again as Yosys reads it'}. The project and its logs are in ${ours.folder}`,
    ...(bitstream ? [`Bitstream: ${bitstream}`] : []),
  ].join('\n');
}
