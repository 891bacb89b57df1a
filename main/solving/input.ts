import { constants } from 'node:buffer';
import { addAbortSignal } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import { LIMITS, MEGABYTE, requireSize } from '../../core/formats/limits.ts';
import { decodeLeniently } from '../../core/formats/text.ts';
import { count } from '../../core/method.ts';
import { readInput } from '../files.ts';

export const STANDARD_INPUT = '-';
export const MAX_UNPACKED = count(
  'maxUnpacked',
  'Largest unpacked size',
  'the megabytes that a gzip file may unpack to',
  LIMITS.unpackedMegabytes,
  1,
  4095,
);

const GZIP = '\x1f\x8b';
/** Other packers, by their first bytes, with the command that unpacks. */
const PACKERS = { '\xfd7zXZ': 'xz -dc', BZh: 'bzip2 -dc', '\x28\xb5\x2f\xfd': 'zstd -dc', 'PK\x03\x04': 'unzip -p' };

export function inputName(file: string): string {
  return file === STANDARD_INPUT ? '<stdin>' : file;
}

/** PowerShell saves a solver's output as UTF-16. No binary proof begins like its byte-order mark. */
function narrowed(bytes: Uint8Array, file: string): Uint8Array {
  return bytes[0] >= 0xfe ? Buffer.from(decodeLeniently(bytes, file)) : bytes;
}

/** The bytes of a file, or for `-` of standard input, unpacked if they are gzip. */
export async function readUnpacked(file: string, megabytes: number, signal?: AbortSignal): Promise<Uint8Array> {
  if (file !== STANDARD_INPUT)
    return narrowed(unpacked(readInput(file, LIMITS.formulaMegabytes), file, megabytes), file);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of signal ? addAbortSignal(signal, process.stdin) : process.stdin) {
    requireSize((size += (chunk as Uint8Array).length), inputName(file), LIMITS.formulaMegabytes);
    chunks.push(chunk as Uint8Array);
  }
  return narrowed(unpacked(Buffer.concat(chunks), inputName(file), megabytes), inputName(file));
}

export function unpacked(bytes: Uint8Array, file: string, megabytes: number = LIMITS.unpackedMegabytes): Uint8Array {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const failure = (message: string, mend: string): Error => inputError(file, FILE_START, 'packed-file', message, mend);
  for (const [magic, command] of Object.entries(PACKERS))
    if (start.startsWith(magic))
      throw failure('the file is packed, and not by gzip', `unpack it, or pipe it in from '${command}'`);
  if (!start.startsWith(GZIP)) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: Math.min(megabytes * MEGABYTE, constants.MAX_LENGTH) });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE')
      throw failure(`the file unpacks to more than ${megabytes} MB`, 'raise --max-unpacked, if you trust the file');
    throw failure(`the gzip data is damaged: ${message}`, 'fetch or pack the file again');
  }
}
