import { FILE_START, type Diagnostic } from '../formats/diagnostic.ts';
import { requireSize } from '../formats/limits.ts';
import { decodeText } from '../formats/text.ts';
import { readNextpnr } from './nextpnr.ts';
import { readQuartus } from './quartus.ts';
import { cutOff, reportError, type Figures, type Reading, type Report, type ReportReader } from './report.ts';
import { readVivado } from './vivado.ts';
import { readYosys } from './yosys.ts';

export type { Figures } from './report.ts';

export const FIGURE_KEYS = ['luts', 'ffs', 'logicCells', 'brams', 'fmaxMHz', 'slackNs'] as const;

/** nextpnr comes before Yosys, so that a log of both gives the routed figures. */
const READERS: readonly ReportReader[] = [readVivado, readQuartus, readNextpnr, readYosys];
const WANTED =
  "give Vivado's utilization or timing summary, Quartus's fit or sta report, nextpnr's log or Yosys's stat";
const ESCAPE = 0x1b;
const QUESTION_MARK = 0x3f;

/** The no-break space of pasted text is C2 A0 in UTF-8 and A0 elsewhere. Its bytes stay apart, as \v and \f. */
function plainByte(byte: number): number {
  if (byte === 0xc2) return 0x0b;
  if (byte === 0xa0) return 0x0c;
  return byte > 0x7f || byte === ESCAPE ? QUESTION_MARK : byte;
}

/** Tools write paths and dates in the system's code page, and colour their logs. No figure depends on either. */
function decodeReport(source: Uint8Array | string, file: string): string {
  requireSize(source.length, file);
  if (typeof source === 'string') return decodeReport(new TextEncoder().encode(source), file);
  const mark = /^(?:239,187,191|255,254|254,255)/.exec(source.subarray(0, 3).join())?.[0].split(',').length ?? 0;
  const halfCharacter = source.includes(0) ? source.length % 2 : 0;
  const bytes = source.subarray(0, source.length - halfCharacter).map((byte, i) => (i < mark ? byte : plainByte(byte)));
  return decodeText(bytes, file)
    .replace(/\?\[[\d;]*m/g, '')
    .replace(/\v?\f/g, ' ')
    .replaceAll('\v', '?')
    .replace(/(?<![ \t])[ \t]+\n/g, '\n');
}

function readWith(reader: ReportReader, report: Report): Reading | undefined {
  try {
    return reader(report);
  } catch (error) {
    // A pattern runs out of stack on a table of millions of lines.
    if (!(error instanceof RangeError)) throw error;
    throw reportError(report, 0, 'too-large', 'a table of this report is too long to read', WANTED);
  }
}

function read(source: Uint8Array | string, file: string): Reading {
  const report = { file, text: decodeReport(source, file) };
  if (report.text.trim() === '') throw cutOff(report, 'its first line');
  for (const reader of READERS) {
    const reading = readWith(reader, report);
    if (!reading) continue;
    const held = Object.entries(reading.figures).filter(([, value]) => Number.isFinite(value));
    return { ...reading, figures: Object.fromEntries(held) };
  }
  throw reportError(report, 0, 'report-unknown', 'this is not a report that fsmforge knows', WANTED);
}

/**
 * The figures in a report of Vivado, Quartus, nextpnr or Yosys, whatever the file's name.
 * Throws `InputError` if the report is unknown, cut off, or of a run that failed.
 */
export function readReport(source: Uint8Array | string, file: string): Figures {
  return read(source, file).figures;
}

/** Merges the reports of one design. Figures from after placement replace earlier ones; then the last file counts. */
export function mergeReports(reports: readonly { source: Uint8Array | string; file: string }[]): {
  figures: Figures;
  warnings: Diagnostic[];
} {
  const readings = reports.map(({ source, file }) => ({ file, ...read(source, file) }));
  const figures: Figures = {};
  const warnings: Diagnostic[] = [];
  const warn = (file: string, code: string, message: string, mend: string): number =>
    warnings.push({ severity: 'warning', code, file, ...FILE_START, message, mend });
  for (const { file, figures: held } of readings)
    if (Object.keys(held).length === 0) warn(file, 'report-empty', 'the report holds none of the figures', WANTED);
  for (const key of FIGURE_KEYS) {
    const holders = readings.filter((reading) => key in reading.figures);
    const rivals = holders.some(({ early }) => !early) ? holders.filter(({ early }) => !early) : holders;
    const chosen = rivals.at(-1);
    if (!chosen) continue;
    const value = (figures[key] = chosen.figures[key]);
    // nextpnr's log rounds what its JSON gives in full.
    const other = rivals.find((rival) => Math.abs(Number(rival.figures[key]) - Number(value)) > 0.011);
    if (!other) continue;
    const message = `${key} is ${value} here, which is taken, but ${other.figures[key]} in ${other.file}`;
    warn(chosen.file, 'reports-differ', message, 'give the reports of one run together');
  }
  return { figures, warnings };
}
