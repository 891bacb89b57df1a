import { cellsFor, cutOff, failedRun, isRecord, least, numberIn, parseJson, rounded } from './report.ts';
import type { Figures, Reading, Report } from './report.ts';

const LOG =
  /^Info: (?:Device utilisation:|Logic utilisation before packing:|Packing (?:constants|IOs)\.\.)|^Warning: No PCF file/m;
const CLOCK = /Max frequency for clock +'.*': ([\d.]+) MHz \((?:PASS|FAIL) at ([\d.]+) MHz\)/g;

interface Clock {
  readonly achieved: number;
  readonly constraint: number;
}

function figuresOf(used: (cell: string) => number | undefined, clocks: readonly Clock[]): Figures {
  return {
    luts: used('TRELLIS_COMB'),
    ffs: used('TRELLIS_FF'),
    logicCells: used('ICESTORM_LC') ?? cellsFor(used('TRELLIS_COMB'), used('TRELLIS_FF'), 1),
    brams: used('ICESTORM_RAM') ?? used('DP16KD'),
    fmaxMHz: rounded(least(clocks.map(({ achieved }) => achieved)), 2),
    slackNs: rounded(least(clocks.map(({ achieved, constraint }) => 1000 / constraint - 1000 / achieved)), 3),
  };
}

function readJson(report: Report): Reading {
  const { utilization, fmax } = parseJson(report);
  const used = (cell: string): number | undefined => {
    const entry = isRecord(utilization) ? utilization[cell] : undefined;
    return isRecord(entry) && typeof entry.used === 'number' ? entry.used : undefined;
  };
  const isClock = (clock: unknown): clock is Clock =>
    isRecord(clock) && typeof clock.achieved === 'number' && typeof clock.constraint === 'number';
  return { figures: figuresOf(used, Object.values(isRecord(fmax) ? fmax : {}).filter(isClock)) };
}

function readLog(report: Report): Reading {
  // Failed timing is an error to nextpnr, but its figures are whole.
  const error = /^ERROR: (?!Max frequency)(.*)/m.exec(report.text);
  if (error) throw failedRun(report, error.index, error[1]);
  // Of several runs in one log, the last counts.
  const runs = report.text.split(/^(?=Info: Packing constants)/m);
  const last = runs[runs.length - 1];
  if (!/^Info: Program finished normally|^\d+ warnings?, \d+ errors?$/m.test(last))
    throw cutOff(report, "nextpnr's closing line");

  // The frequencies that are printed before routing are only estimates.
  const routed = last.split(/^Info: (?:Routing complete|Router2 time)/m).slice(1);
  const clocks = [...(routed.at(-1) ?? '').matchAll(CLOCK)].map(([, achieved, constraint]) => ({
    achieved: Number(achieved),
    constraint: Number(constraint),
  }));
  const figures = figuresOf((cell) => numberIn(last, new RegExp(String.raw`\s${cell}: *(\d+)/`)), clocks);
  const packed = (use: string): number => numberIn(last, new RegExp(String.raw`\b(\d+) LCs used as ${use}`)) ?? NaN;
  const beforePacking = (total: string): number | undefined =>
    numberIn(report.text, new RegExp(String.raw`Total ${total}: *(\d+)/`));
  return {
    figures: {
      ...figures,
      luts: figures.luts ?? beforePacking('LUT4s') ?? packed('LUT4 only') + packed('LUT4 and DFF'),
      ffs: figures.ffs ?? beforePacking('DFFs') ?? packed('DFF only') + packed('LUT4 and DFF'),
    },
  };
}

export function readNextpnr(report: Report): Reading | undefined {
  const { text } = report;
  if (/^\s*\{/.test(text) && /"(?:critical_paths|fmax|utilization)"\s*:/.test(text)) return readJson(report);
  return LOG.test(text) ? readLog(report) : undefined;
}
