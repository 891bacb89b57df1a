import { counted } from '../../../core/formats/findings.ts';
import type { Figures } from '../../../core/reports/read-report.ts';
import type { FlowRun, RunStatus } from '../../../main/service/api.ts';
import { VERSION_TITLES } from './comparison.ts';

export const UNFINISHED: Partial<Record<RunStatus, string>> = {
  queued: 'Waiting for the run before it.',
  running: 'The tools are at work.',
  cancelled: 'It was cancelled, and its tools were ended.',
  interrupted: 'fsmforge was closed before it ended.',
};

const FIGURES: readonly (readonly [keyof Figures, (value: number) => string])[] = [
  ['logicCells', (value) => counted(value, 'cell')],
  ['fmaxMHz', (value) => `${value.toFixed(1)} MHz`],
  ['luts', (value) => counted(value, 'LUT')],
  ['ffs', (value) => counted(value, 'register')],
  ['brams', (value) => (value > 0 ? counted(value, 'block RAM') : '')],
  ['slackNs', (value) => `slack ${value.toFixed(2)} ns`],
];

export function describeFigures(figures: Figures, most = FIGURES.length): string {
  const words = FIGURES.map(([key, say]) => (figures[key] === undefined ? '' : say(figures[key])));
  return words.filter(Boolean).slice(0, most).join(' · ') || 'No figures';
}

export function describeRun({ options, result }: FlowRun): string {
  const { toolchain, part, package: pinout, clockMhz } = { ...options, ...result };
  const how = options.reports ?? [toolchain, `${part} ${pinout}`.trim(), `${clockMhz}\u00a0MHz`];
  return [VERSION_TITLES[options.version], ...how].filter(Boolean).join(' · ');
}
