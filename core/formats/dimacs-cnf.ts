import { type Formula, MAX_VARIABLE, clauseCount, isSparse } from '../solvers/formula.ts';
import { grown } from '../solvers/grow.ts';
import { type Diagnostic, InputError, type Place } from './diagnostic.ts';
import { decodeText, isWide, SAVE_AS_UTF8 } from './text.ts';

export interface CnfFile {
  readonly formula: Formula;
  readonly warnings: readonly Diagnostic[];
}

/** A header that promises more variables than this beyond the highest used is not believed. */
const MAX_UNUSED_VARIABLES = 1_000_000;
const [TAB, LINE_FEED, RETURN, CTRL_Z, SPACE, HASH, PERCENT, PLUS, MINUS, ZERO, NINE, C, P] = Array.from(
  '\t\n\r\x1a #%+-09cp',
  (character) => character.charCodeAt(0),
);
const LOWER_CASE = 0x20;
/** In UTF-8: a byte-order mark, which joined files keep, and a no-break space, which pasted text brings. */
const WIDE_SPACES = [
  [0xef, 0xbb, 0xbf],
  [0xc2, 0xa0],
];
const HEADER_MEND = "write it as 'p cnf VARIABLES CLAUSES'";

/** Reads DIMACS CNF. Only the clauses that are there take memory, whatever the header says. */
export function readDimacsCnf(source: Uint8Array | string, file = 'formula.cnf'): CnfFile {
  return new CnfReader(narrowBytes(source, file), file).read();
}

/** `comments` become `c` lines. */
export function writeDimacsCnf(formula: Formula, comments: readonly string[] = []): string {
  const { literals, starts } = formula;
  const lines = comments.flatMap((comment) => comment.split(/\r\n|[\r\n]/)).map((line) => `c ${line}`.trimEnd());
  lines.push(`p cnf ${formula.variables} ${clauseCount(formula)}`);
  for (let clause = 1; clause < starts.length; clause++) {
    let line = '';
    for (let at = starts[clause - 1]; at < starts[clause]; at++) line += `${literals[at]} `;
    lines.push(`${line}0`);
  }
  return `${lines.join('\n')}\n`;
}

/** Bytes are read as they are, so a comment may be in any code page. Only UTF-16 needs decoding. */
function narrowBytes(source: Uint8Array | string, file: string): Uint8Array {
  if (typeof source === 'string') return new TextEncoder().encode(source);
  return isWide(source) ? new TextEncoder().encode(decodeText(source, file)) : source;
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN) || byte === CTRL_Z;
}

class CnfReader {
  private readonly bytes: Uint8Array;
  private readonly file: string;
  private readonly warnings: Diagnostic[] = [];
  private header: { at: number; variables: number; clauses: number } | undefined;
  private literals = new Int32Array(1024);
  private starts = new Int32Array(256);
  private size = 0;
  private clauses = 0;
  private highest = 0;
  private lastLiteralAt = 0;
  private lastZeroAt = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    this.file = file;
  }

  read(): CnfFile {
    const { bytes } = this;
    for (let at = this.readNumbers(0); at < bytes.length; at = this.readNumbers(at)) {
      const space = this.wideSpaceAt(at);
      if (space > 0) at += space;
      else if (this.startsComment(at)) at = this.lineEnd(at);
      else if ((bytes[at] | LOWER_CASE) === P && isSpace(bytes[at + 1])) at = this.readHeader(at);
      else if (bytes[at] === PERCENT) at = this.readClosing(at);
      else throw this.strayToken(at);
    }
    if (this.size > this.starts[this.clauses]) {
      this.endClause();
      this.warn(this.lastLiteralAt, 'open-clause', 'the last clause has no closing 0', 'add it, if the file is whole');
    }
    this.dropClosingZero();
    const variables = this.checkHeader();
    const literals = this.literals.slice(0, this.size);
    const formula = { variables, literals, starts: this.starts.slice(0, this.clauses + 1) };
    if (isSparse(formula)) {
      const message = `few of the ${variables} variables are used, so models and counts leave the others out`;
      this.warn(this.header?.at ?? 0, 'sparse-variables', message, 'number the variables from 1, without gaps');
    }
    return { formula, warnings: this.warnings };
  }

  /** Reads literals up to the first token that is none, and returns its offset. */
  private readNumbers(from: number): number {
    const { bytes } = this;
    const { length } = bytes;
    let at = from;
    while (at < length) {
      const first = bytes[at];
      if (first === SPACE || isSpace(first)) {
        at++;
        continue;
      }
      const start = at;
      if (first === MINUS || first === PLUS) at++;
      const digits = at;
      let variable = 0;
      for (; at < length && bytes[at] >= ZERO && bytes[at] <= NINE; at++) variable = 10 * variable + (bytes[at] - ZERO);
      if (at === digits || variable > MAX_VARIABLE || (variable === 0 && first === MINUS)) return start;
      if (at < length && !isSpace(bytes[at]) && this.wideSpaceAt(at) === 0) return start;
      if (variable === 0) {
        this.lastZeroAt = start;
        this.endClause();
        continue;
      }
      if (this.size === this.literals.length) this.literals = grown(this.literals, this.size + 1);
      this.literals[this.size++] = first === MINUS ? -variable : variable;
      this.lastLiteralAt = start;
      if (variable > this.highest) this.highest = variable;
    }
    return at;
  }

  private endClause(): void {
    if (++this.clauses === this.starts.length) this.starts = grown(this.starts, this.clauses + 1);
    this.starts[this.clauses] = this.size;
  }

  /** After literals, a word such as `c3` is more likely a slip than a comment, and would take the line with it. */
  private startsComment(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] !== HASH && (bytes[at] | LOWER_CASE) !== C) return false;
    if (at + 1 === bytes.length || isSpace(bytes[at + 1]) || this.size === this.starts[this.clauses]) return true;
    let before = at - 1;
    while (bytes[before] === SPACE || bytes[before] === TAB) before--;
    return bytes[before] === LINE_FEED || bytes[before] === RETURN;
  }

  private readHeader(at: number): number {
    if (this.header) throw this.error(at, 'header', 'a second header', 'keep one formula in a file');
    const line = this.textAt(at, this.lineEnd(at));
    const [, format = '', ...counts] = line.trim().split(/\s+/);
    if (format.toLowerCase() !== 'cnf')
      throw this.error(at, 'header', `the header names the format '${format}', not 'cnf'`, HEADER_MEND);
    if (counts.length < 2 || !counts.slice(0, 2).every((count) => /^\d+$/.test(count)))
      throw this.error(at, 'header', 'the header needs two whole numbers', HEADER_MEND);
    this.header = { at, variables: Number(counts[0]), clauses: Number(counts[1]) };
    // Clauses or a comment may follow on the same line.
    return at + new TextEncoder().encode(/^(\S+\s+){3}\S+/.exec(line)?.[0]).length;
  }

  /** SATLIB ends its files with a `%` and a `0`, which is no empty clause. */
  private readClosing(at: number): number {
    const { bytes } = this;
    for (let next = this.lineEnd(at); next < bytes.length; next++) {
      if (bytes[next] === PERCENT || this.startsComment(next)) next = this.lineEnd(next);
      else if (bytes[next] !== ZERO && !isSpace(bytes[next]))
        throw this.error(next, 'after-end', "the formula goes on after its closing '%'", "start a comment with 'c'");
    }
    return bytes.length;
  }

  /** Some files of the DIMACS challenge end with a spare 0, after all the clauses that their header promises. */
  private dropClosingZero(): void {
    const { header, clauses, starts } = this;
    if (clauses < 2 || header?.clauses !== clauses - 1 || starts[clauses - 1] < this.size) return;
    this.clauses--;
    const message = `a lone 0 follows the header's ${header.clauses} clauses; it is taken as the end of the file`;
    this.warn(
      this.lastZeroAt,
      'closing-zero',
      message,
      'remove it, or count it in the header if it is an empty clause',
    );
  }

  /** Returns the number of variables. */
  private checkHeader(): number {
    const { header, highest, clauses } = this;
    const mend = `write 'p cnf ${highest} ${clauses}'`;
    if (!header) {
      this.warn(0, 'header', clauses > 0 ? 'there is no header' : 'there is neither a header nor a clause', mend);
      return highest;
    }
    const differs = (message: string): void => this.warn(header.at, 'header-count', `the header says ${message}`, mend);
    if (header.clauses !== clauses) differs(`${header.clauses} clauses, and there are ${clauses}`);
    if (header.variables < highest) differs(`${header.variables} variables, and variable ${highest} is used`);
    if (header.variables <= Math.min(highest + MAX_UNUSED_VARIABLES, MAX_VARIABLE))
      return Math.max(header.variables, highest);
    differs(`${header.variables} variables; none above ${highest} is used, so models and counts leave those out`);
    return highest;
  }

  private strayToken(at: number): InputError {
    const { bytes } = this;
    let end = at;
    while (end < bytes.length && end < at + 40 && !isSpace(bytes[end])) end++;
    if (bytes.subarray(at, end).some((byte) => byte < SPACE))
      return this.error(at, 'binary-file', 'this is not a text file: it holds control bytes', SAVE_AS_UTF8);
    const token = this.textAt(at, end);
    if (/^[-+]?0*[1-9]\d*$/.test(token))
      return this.error(at, 'variable-range', `${token} is too large`, `number variables from 1 to ${MAX_VARIABLE}`);
    const mend = /^[\u2010-\u2015\u2212]/.test(token)
      ? "negate with a plain '-'"
      : "write whole numbers with spaces between, end a clause with 0, and start a comment with 'c'";
    return this.error(at, 'stray-token', `'${token}' is not a literal`, mend);
  }

  private wideSpaceAt(at: number): number {
    if (this.bytes[at] < 0x80) return 0;
    return WIDE_SPACES.find((space) => space.every((byte, i) => this.bytes[at + i] === byte))?.length ?? 0;
  }

  private lineEnd(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    return at;
  }

  private textAt(from: number, to: number): string {
    return new TextDecoder().decode(this.bytes.subarray(from, Math.min(to, from + 4096)));
  }

  /** Lines are counted only when there is something to report. */
  private placeOf(offset: number): Place {
    const { bytes } = this;
    let line = 1;
    let column = 1;
    for (let at = bytes[0] === 0xef ? this.wideSpaceAt(0) : 0; at < offset; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || (byte === RETURN && bytes[bytes[at + 1] === RETURN ? at + 2 : at + 1] !== LINE_FEED)) {
        line++;
        column = 1;
      } else if (byte >> 6 !== 2) column++;
    }
    return { line, column };
  }

  private warn(at: number, code: string, message: string, mend: string): void {
    this.warnings.push({ severity: 'warning', code, file: this.file, ...this.placeOf(at), message, mend });
  }

  private error(at: number, code: string, message: string, mend: string): InputError {
    return new InputError([{ severity: 'error', code, file: this.file, ...this.placeOf(at), message, mend }]);
  }
}
