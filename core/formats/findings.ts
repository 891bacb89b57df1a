import type { Machine } from '../machine/machine.ts';
import { type Diagnostic, InputError, type Place } from './diagnostic.ts';
import { LIMITS } from './limits.ts';

/** What a reader hands back. */
export interface Reading {
  readonly machine: Machine;
  readonly warnings: Diagnostic[];
}

/** The most inputs, and the most outputs, of a machine. */
export const MAX_COLUMNS = LIMITS.columns;
const MAX_ERRORS = 20;

/** Gathers a reader's diagnostics, so that one run shows many mistakes. */
export class Findings {
  private readonly file: string;
  private readonly found = new Map<string, Diagnostic>();
  private errors = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** Throws once there are more errors than anyone would read. */
  error(place: Place, code: string, message: string, mend: string): void {
    this.add('error', place, code, message, mend);
    if (this.errors < MAX_ERRORS) return;
    this.add('note', place, 'too-many-errors', `stopped after ${MAX_ERRORS} errors`, 'mend these, and run again');
    this.finish();
  }

  /** An error after which reading cannot go on. */
  stop(place: Place, code: string, message: string, mend: string): void {
    this.error(place, code, message, mend);
    this.finish();
  }

  warn(place: Place, code: string, message: string, mend: string): void {
    if (this.found.size < LIMITS.warnings) this.add('warning', place, code, message, mend);
    else if (this.found.size === LIMITS.warnings)
      this.add('note', place, 'too-many-warnings', 'further warnings are left out', 'mend these, and run again');
  }

  /** Throws if there is an error; else gives the warnings. */
  finish(): Diagnostic[] {
    const sorted = [...this.found.values()].sort((a, b) => a.line - b.line || a.column - b.column);
    if (this.errors > 0) throw new InputError(sorted);
    return sorted;
  }

  private add(severity: Diagnostic['severity'], place: Place, code: string, message: string, mend: string): void {
    const { line, column } = place;
    const key = `${line}:${column}:${code}`;
    if (this.found.has(key)) return;
    this.found.set(key, { severity, code, file: this.file, line, column, message, mend });
    if (severity === 'error') this.errors++;
  }
}

/** A user's word inside a message, cut short if it is long. */
export function quoted(word: string): string {
  return `'${(word.length > 60 ? `${word.slice(0, 57)}...` : word).replaceAll('\n', '\\n')}'`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Edits between two words; swapping neighbours is one. */
function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (table[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, table[i - 1][j] + 1, table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.length][b.length];
}

/** The mend for an unknown word: the known word that it resembles, or else `otherwise`. */
export function didYouMean(word: string, known: Iterable<string>, otherwise: string): string {
  let mend = otherwise;
  let limit = word.length > 60 ? 0 : 1 + Math.round(word.length / 3);
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < limit) [mend, limit] = [`did you mean ${quoted(candidate)}?`, distance];
  }
  return mend;
}

/** A file's name without its folder and extension: the name of a machine that states none. */
export function baseName(file: string): string {
  return (file.split(/[\\/]/).at(-1) ?? '').replace(/(?<=.)\.[^.]*$/, '') || 'machine';
}
