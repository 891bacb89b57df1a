import { cutOff, failedRun, isRecord, parseJson, reportError } from './report.ts';
import type { Reading, Report } from './report.ts';

type Cells = readonly (readonly [type: string, count: number])[];
/** Cell types, and how many of the thing counted each is. */
type Weights = readonly (readonly [types: RegExp, weight: number])[];

const LUTS: Weights = [
  [/^(?:\$lut|SB_LUT4|LUT[1-6]|LUT6_2|INV|\w+_lcell_comb|MISTRAL_(?:ALUT\w+|NOT))$/, 1],
  [/^CCU2C$/, 2],
];
const REGISTERS: Weights = [[/^(?:\$_(?:S|AL)?DFF\w+|SB_DFF\w*|TRELLIS_FF|FD[RSCP]E(?:_1)?|dffeas|MISTRAL_FF)$/, 1]];
const BLOCK_RAMS: Weights = [
  [/^(?:SB_RAM40_4K\w*|DP16KD|PDPW16KD|RAMB18E\d|altsyncram|MISTRAL_M10K)$/, 1],
  [/^RAMB36E\d$/, 2],
];
/** Logic that is not in LUTs yet, and would make their count too low. */
const UNMAPPED = /^\$(?!lut$|scopeinfo$|_(?:S|AL)?DFF)/;

function readingOf(report: Report, offset: number, cells: Cells): Reading {
  const unmapped = cells.find(([type]) => UNMAPPED.test(type));
  if (unmapped) {
    const message = `the design is not mapped to LUTs: it holds ${unmapped[0]} cells`;
    throw reportError(report, offset, 'report-unmapped', message, 'run stat after synth_ice40, synth -lut or the like');
  }
  const count = (weights: Weights): number =>
    cells.reduce((sum, [type, n]) => sum + n * (weights.find(([types]) => types.test(type))?.[1] ?? 0), 0);
  return { figures: { luts: count(LUTS), ffs: count(REGISTERS), brams: count(BLOCK_RAMS) }, early: true };
}

function noTotal(report: Report, offset: number): Error {
  const message = 'the statistics cover several modules and give no total';
  return reportError(report, offset, 'report-no-total', message, 'run stat -top NAME, and copy all that it prints');
}

function readJson(report: Report): Reading {
  const { design, modules } = parseJson(report);
  const all = design ? [design] : Object.values(isRecord(modules) ? modules : {});
  const types = all.length === 1 && isRecord(all[0]) ? all[0].num_cells_by_type : undefined;
  if (!isRecord(types)) throw noTotal(report, 0);
  const cells = Object.entries(types).map(([type, count]) => [type, Number(count)] as const);
  return readingOf(report, 0, cells);
}

/** Older versions print "Number of cells: 5" and "TYPE 4"; newer ones "5 cells" and "4 TYPE". */
function listedCells(report: Report, block: string): Cells {
  const older = /^ +Number of cells: +(\d+)\n((?: +\S+ +\d+\n)*)/m.exec(block);
  const list = older ?? /^ +(\d+) cells\n((?: +\d+ {2,}\S+\n)*)/m.exec(block);
  if (!list && /^ +\d+ wires\n(?:.+\n)*\n/m.test(block)) return [];
  const cells = [...(list?.[2] ?? '').matchAll(/(\S+) +(\S+)/g)].map(([, left, right]) =>
    older ? ([left, Number(right)] as const) : ([right, Number(left)] as const),
  );
  if (cells.reduce((sum, [, count]) => sum + count, 0) !== Number(list?.[1]))
    throw cutOff(report, 'the end of its list of cells');
  return cells;
}

function readText(report: Report): Reading {
  const { text } = report;
  const error = /^(?:\S+: )?ERROR: (.*)/m.exec(text);
  if (error) throw failedRun(report, error.index, error[1]);
  // A log may hold earlier statistics, which must not pass for the last ones.
  if (/^[\d.]+ Executing /m.test(text) && !/^End of script\./m.test(text)) throw cutOff(report, '"End of script"');
  const headings = [...text.matchAll(/^=== (.+) ===$/gm)];
  const last = headings.at(-1);
  if (!last && !/^End of script\./m.test(text)) throw cutOff(report, 'its statistics');
  if (!last) return { figures: {} };
  const start = text.lastIndexOf('Printing statistics.', last.index);
  if (last[1] !== 'design hierarchy' && headings.filter(({ index }) => index > start).length > 1)
    throw noTotal(report, last.index);
  return readingOf(report, last.index, listedCells(report, text.slice(last.index)));
}

export function readYosys(report: Report): Reading | undefined {
  const { text } = report;
  if (/^\s*\{/.test(text)) return /"invocation"\s*:\s*"stat|"num_wires"/.test(text) ? readJson(report) : undefined;
  const known = /Printing statistics\.$|Yosys Open SYnthesis Suite|^ +(?:Number of (?:wires|cells):|\d+ wires$)/m;
  return known.test(text) ? readText(report) : undefined;
}
