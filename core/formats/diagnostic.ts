/** A position in a source text; both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A word of a source text. */
export interface Word {
  readonly text: string;
  readonly place: Place;
}

export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning' | 'note';
  /** A stable name for the kind of finding, such as `row-width`. */
  readonly code: string;
  readonly file: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly mend?: string;
  /** Other places in the same file that take part. */
  readonly related?: readonly (Place & { readonly message: string })[];
}

export const FILE_START: Place = { line: 1, column: 1 };

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const at = (place: Place): string => `${diagnostic.file}:${place.line}:${place.column}`;
  return [
    `${at(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message}`,
    ...(diagnostic.related ?? []).map((other) => `${at(other)}: note: ${other.message}`),
    ...(diagnostic.mend ? [`  fix: ${diagnostic.mend}`] : []),
  ].join('\n');
}

/** The input is at fault. At least one of the diagnostics is an error. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
  }
}

export function inputError(file: string, place: Place, code: string, message: string, mend: string): InputError {
  return new InputError([{ severity: 'error', code, file, line: place.line, column: place.column, message, mend }]);
}
