import { inputError, type InputError } from '../formats/diagnostic.ts';
import { placeFinder } from '../formats/text.ts';

/** What a tool's report says about a design. A figure that the report does not hold is absent. */
export type Figures = Partial<{
  luts: number;
  ffs: number;
  logicCells: number;
  brams: number;
  /** Of the slowest clock in the slowest corner. */
  fmaxMHz: number;
  /** The worst set-up slack; negative if timing fails. */
  slackNs: number;
}>;

export interface Report {
  readonly file: string;
  readonly text: string;
}

export interface Reading {
  readonly figures: Figures;
  /** The figures date from before placement. */
  readonly early?: boolean;
}

/** Gives nothing for a report of another kind, and throws `InputError` for a faulty one of its own. */
export type ReportReader = (report: Report) => Reading | undefined;

export function reportError(report: Report, offset: number, code: string, message: string, mend: string): InputError {
  return inputError(report.file, placeFinder(report.text)(offset), code, message, mend);
}

export function cutOff(report: Report, missing: string): InputError {
  const message = `the report is cut off: it ends before ${missing}`;
  const mend = 'let the tool finish, check that the disk is not full, and copy the whole file';
  return reportError(report, report.text.trimEnd().length, 'report-cut-off', message, mend);
}

export function failedRun(report: Report, offset: number, cause: string): InputError {
  const message = `the report is of a run that failed: ${cause.trim()}`;
  return reportError(report, offset, 'report-of-failure', message, 'mend that fault, and run the tool again');
}

/** The number in the pattern's first group, which may have commas between its thousands. */
export function numberIn(text: string, pattern: RegExp): number | undefined {
  const found = pattern.exec(text)?.[1];
  return found === undefined ? undefined : Number(found.replaceAll(',', ''));
}

export const least = (values: readonly number[]): number | undefined =>
  values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : undefined;

/** For the families whose tools count no cells: there a cell is a LUT and any registers that fit beside it. */
export function cellsFor(
  luts: number | undefined,
  ffs: number | undefined,
  registersPerCell: number,
): number | undefined {
  return luts === undefined || ffs === undefined ? undefined : Math.max(luts, Math.ceil(ffs / registersPerCell));
}

export const rounded = (value: number | undefined, digits: number): number | undefined =>
  value === undefined ? undefined : Number(value.toFixed(digits));

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export function parseJson(report: Report): Record<string, unknown> {
  try {
    // Some versions of Yosys leave a comma before the last brace.
    return JSON.parse(report.text.replace(/,(\s*\}\s*)$/, '$1')) as Record<string, unknown>;
  } catch {
    throw cutOff(report, 'its JSON is complete');
  }
}
