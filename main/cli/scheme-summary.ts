import type { SchemeDesign } from '../../core/hierarchy/design/design.ts';
import type { SchemeReport } from '../../core/hierarchy/design/report.ts';
import { formatTable } from './table.ts';
import { formatWorking } from './working.ts';

export function describeStack({ depth, width, storage }: SchemeReport['stack']): string {
  return depth * width === 0 ? 'no bits' : `${depth} x ${width}, ${storage}`;
}

/** The table that closes a run of `synth`, for its stack machines. */
export function formatStackSummary(reports: readonly SchemeReport[]): string {
  const figures = ['states', 'cells', 'registers', 'blocks', 'depth', 'cycles/operation'];
  const rows = reports.map((report) => [
    ...[report.name, report.structure, report.marking, describeStack(report.stack)],
    ...[report.states, report.logicCells, report.ffs, report.brams, report.depth, report.cyclesPerOperation.toFixed(2)],
  ]);
  return formatTable([['scheme', 'model', 'marking', 'stack', ...figures], ...rows], 4);
}

export function formatStackWorking(name: string, { working, machine, codes }: SchemeDesign): string {
  return formatWorking(name, {
    working,
    machine: machine.marked,
    codes: codes.map((code) => (code === null ? [] : [code])),
  });
}
