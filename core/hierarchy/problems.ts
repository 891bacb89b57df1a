import { type Diagnostic, FILE_START, InputError } from '../formats/diagnostic.ts';
import type { Scheme, SchemePlace } from './scheme.ts';

export function schemeProblem(
  scheme: Pick<Scheme, 'file'>,
  place: SchemePlace | undefined,
  code: string,
  message: string,
  mend: string,
): Diagnostic {
  return { severity: 'error', code, ...(place ?? { file: scheme.file, ...FILE_START }), message, mend };
}

export function schemeError(...problem: Parameters<typeof schemeProblem>): InputError {
  return new InputError([schemeProblem(...problem)]);
}
