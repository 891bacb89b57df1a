import type { Cost } from '../../../core/circuit/cost.ts';
import type { Figures } from '../../../core/reports/read-report.ts';
import type { FlowRun, Version } from '../../../main/service/api.ts';

export const VERSION_TITLES: Readonly<Record<Version, string>> = { optimised: 'Ours', textbook: 'Textbook' };

export const isUnfinished = ({ status }: FlowRun): boolean => status === 'queued' || status === 'running';

export interface Measure {
  readonly title: string;
  readonly unit: string;
  readonly digits: number;
  readonly estimate?: number;
  readonly optimised?: number;
  readonly textbook?: number;
}

function conditions({ parent, options }: FlowRun): string {
  const { toolchain, part, package: pinout, clockMhz, placerSeed, pinsFile } = options;
  return JSON.stringify([parent, toolchain, part, pinout, clockMhz, placerSeed, pinsFile]);
}

/** The shown run beside the latest of the other version that ran under the same conditions. */
export function compare(cost: Cost, shown: FlowRun | undefined, runs: readonly FlowRun[]): Measure[] {
  const alike = shown ? [shown, ...runs.filter((run) => conditions(run) === conditions(shown))] : [];
  const figuresOf = (version: Version): Figures => {
    const run = alike.find((one) => one.options.version === version && (one === shown || one.result));
    return run?.result?.figures ?? {};
  };
  const [ours, textbook] = [figuresOf('optimised'), figuresOf('textbook')];
  const routed = (key: keyof Figures): Partial<Measure> => ({ optimised: ours[key], textbook: textbook[key] });
  // Some reports count only LUTs, which must not be set against cells.
  const either = { ...ours, ...textbook };
  const size = either.logicCells === undefined && either.luts !== undefined ? 'luts' : 'logicCells';
  return [
    { title: size === 'luts' ? 'LUTs' : 'Cells', unit: '', digits: 0, estimate: cost[size], ...routed(size) },
    { title: 'Fmax', unit: ' MHz', digits: 1, estimate: cost.estimatedFmaxMHz ?? undefined, ...routed('fmaxMHz') },
  ];
}
