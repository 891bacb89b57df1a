// Finds a state table's header, and what each of its columns is for.
import { FILE_START, InputError, inputError, type Word } from '../diagnostic.ts';
import { type Findings, quoted } from '../findings.ts';
import { isUndecoded, NOT_UTF8 } from '../text.ts';
import { type Cell, DELIMITERS, eachRow } from './sheet.ts';

export type Side = 'input' | 'output';

export interface SignalColumn {
  readonly index: number;
  readonly side: Side;
  readonly name: Word;
  readonly range?: { readonly left: number; readonly right: number };
  /** Only its place, before or after the next state, tells its side. */
  readonly isUnmarked: boolean;
}

type Role = keyof typeof ROLES;

export interface Header extends Partial<Record<Role, number>> {
  readonly cells: readonly Cell[];
  readonly state: number;
  readonly next: number;
  readonly signals: readonly SignalColumn[];
}

const ROLES = {
  state: /^((present|current)[ _-]?)?state$/i,
  next: /^next[ _-]?state$/i,
  reset: /^(reset|initial) state$/i,
  code: /^state code$/i,
  comment: /^(comments?|notes?|remarks?|description|#|no\.)$/i,
};
/** These could name signals too, so they count only where no column has the full name. */
const SHORT = { state: /^(from|present|current|ps|cs)$/i, next: /^(next|to|ns)$/i };
const VECTORS = /^(?:(in)|out)put(?:s| vector)$/i;
const MARKED = /^(?:(in)|out)(?:puts?)?(?:\s*:|\s)(.+)$/is;
const RANGE = /\[(\d{1,9}):(\d{1,9})\]$/;
const SEARCHED_CHARACTERS = 1 << 18;
const HEADER_MEND = "begin the table with a row such as 'state, go, next state, busy'";

function columnOf(cells: readonly Cell[], role: 'state' | 'next'): number {
  const full = cells.findIndex(({ text }) => ROLES[role].test(text));
  return full >= 0 ? full : cells.findIndex(({ text }) => SHORT[role].test(text));
}

/** The separator is the one that gives the earliest row with a state and a next state. */
export function findHeader(text: string, file: string): { delimiter: string; line: number } | undefined {
  const found: { delimiter: string; line: number }[] = [];
  for (const delimiter of DELIMITERS)
    try {
      eachRow(text.slice(0, SEARCHED_CHARACTERS), file, delimiter, (cells) => {
        const isHeader = columnOf(cells, 'state') >= 0 && columnOf(cells, 'next') >= 0;
        if (isHeader) found.push({ delimiter, line: cells[0].place.line });
        return isHeader;
      });
    } catch (error) {
      // Quotes seem misplaced under the wrong separator.
      if (!(error instanceof InputError)) throw error;
    }
  return found.sort((a, b) => a.line - b.line).at(0);
}

export function noHeader(file: string): InputError {
  const message = "no row has the headings 'state' and 'next state', with commas, semicolons or tabs between its cells";
  return inputError(file, FILE_START, 'csv-header', message, HEADER_MEND);
}

function signalColumn({ text, place }: Cell, index: number, next: number): SignalColumn {
  const range = RANGE.exec(text);
  const label = text.slice(0, range?.index).trim();
  const vector = VECTORS.exec(label);
  const mark = vector ?? MARKED.exec(label) ?? /^(?:(in)|out)(?:put)?$/i.exec(label);
  const side = (mark ? mark[1] : index < next) ? 'input' : 'output';
  const name = vector ? { input: 'x', output: 'y' }[side] : (mark?.[2] ?? label).trim();
  const column = { index, side, name: { text: name, place }, isUnmarked: !mark } as const;
  return range ? { ...column, range: { left: Number(range[1]), right: Number(range[2]) } } : column;
}

export function readHeader(cells: readonly Cell[], findings: Findings): Header {
  const columns = { state: columnOf(cells, 'state'), next: columnOf(cells, 'next') };
  const roles: Partial<Record<Role, number>> = { ...columns };
  const signals: SignalColumn[] = [];
  for (const [index, cell] of cells.entries()) {
    const { text, place } = cell;
    if (text === '' || index === columns.state || index === columns.next) continue;
    const role = (Object.keys(ROLES) as Role[]).find((each) => ROLES[each].test(text));
    if (role && role !== 'comment' && role in roles) {
      const mend = `remove one; for a signal, write 'in: ${text}' or 'out: ${text}'`;
      findings.error(place, 'duplicate-name', `${quoted(text)} repeats an earlier column`, mend);
    } else if (role) roles[role] = index;
    else {
      const signal = signalColumn(cell, index, columns.next);
      if (isUndecoded(text)) findings.error(place, ...NOT_UTF8);
      else if (signal.name.text === '' || /[\n\t]/.test(signal.name.text))
        findings.error(place, 'csv-header', `${quoted(text)} is no signal's name`, 'write a name on one line');
      signals.push(signal);
    }
  }
  return { ...roles, ...columns, cells, signals };
}
