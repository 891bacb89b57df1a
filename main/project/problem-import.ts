// Tells whether a file to be imported is a problem, and of which kind.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../core/formats/diagnostic.ts';
import { formatOfFileName } from '../../core/formats/formats.ts';
import { problemKindOfFileName, problemKindOfHeader, type ProblemKind } from '../../core/formats/problem-kinds.ts';
import { decodeText } from '../../core/formats/text.ts';
import { languageOfFileName } from '../../core/import/languages.ts';
import { unpacked } from '../solving/input.ts';
import { ProjectError } from './errors.ts';
import { packText } from './problem-bytes.ts';
import { readAside } from './problem-reading.ts';
import type { NewProblem } from './problems.ts';

export type FoundProblem = Omit<NewProblem, 'name'>;

const MOST_UNPACKED_MEGABYTES = 128;
const HEAD_BYTES = 2 ** 16;

export const hasMachineEnding = (file: string): boolean => Boolean(formatOfFileName(file) ?? languageOfFileName(file));

function plainBytes(bytes: Uint8Array, file: string): Uint8Array {
  try {
    return unpacked(bytes, file, MOST_UNPACKED_MEGABYTES);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The mends that it knows are flags and pipes of `sat`.
    const mend = `a project takes text or sound gzip, of up to ${MOST_UNPACKED_MEGABYTES} MB unpacked`;
    throw new ProjectError(file, 'packed-file', error.diagnostics[0].message, mend);
  }
}

/** DIMACS comments may be in any code page. Latin-1 keeps each of their bytes apart. */
function asUtf8(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes[0] >= 0xfe || bytes.subarray(0, 64).includes(0)) return Buffer.from(decodeText(bytes, file));
  return isUtf8(bytes) ? bytes : Buffer.from(Buffer.from(bytes).toString('latin1'));
}

/** By the given kind, else a DIMACS header, else the file's ending. Errors in its text are left to be mended. */
export async function declaredProblem(
  given: Uint8Array,
  file: string,
  listed?: ProblemKind,
): Promise<FoundProblem | undefined> {
  const bytes = asUtf8(plainBytes(given, file), file);
  // Byte by byte, as the cut may split a character. This refuses a file that is no text.
  const head = decodeText(Buffer.from(bytes.subarray(0, HEAD_BYTES)).toString('latin1'), file);
  const kind = listed ?? problemKindOfHeader(head) ?? problemKindOfFileName(file);
  return kind && { kind, ...(await packText(bytes)) };
}

/** A matrix has no header, so it shows only by being read without an error. */
export async function bareMatrix(given: Uint8Array, file: string): Promise<FoundProblem | undefined> {
  const bytes = asUtf8(plainBytes(given, file), file);
  const { problem } = await readAside({ kind: 'cover', bytes, file });
  if (problem?.kind !== 'cover' || problem.matrix.rows.length === 0) return undefined;
  return { kind: 'cover', ...(await packText(bytes)) };
}
