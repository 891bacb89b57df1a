import { FILE_START, inputError, type Place } from './diagnostic.ts';
import { LIMITS, requireSize, tooMany } from './limits.ts';

const UNDECODED = '\ufffd';
export const SAVE_AS_UTF8 = 'save the file as plain text in UTF-8';
/** The code, the cause and the mend for bytes that did not decode. */
export const NOT_UTF8 = ['encoding', 'these bytes are not UTF-8', SAVE_AS_UTF8] as const;

/** Turns offsets in a text into lines and columns. */
export function placeFinder(text: string): (offset: number) => Place {
  const starts = [0];
  let end = text.indexOf('\n');
  return (offset) => {
    // Lines are found only as far as they are asked for.
    for (; end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}

/** Without a byte-order mark, UTF-16 shows by the zero half of its ASCII characters. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 1 << 16);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  if (Math.max(...zeros) * 16 <= sample.length) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Whether the bytes are UTF-16 or UTF-32, in which not even ASCII can be read byte by byte. */
export function isWide(bytes: Uint8Array): boolean {
  return encodingOf(bytes) !== 'utf-8';
}

function isUtf32(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 4).join();
  return start === '255,254,0,0' || start === '0,0,254,255';
}

/** Whether a name holds bytes that did not decode. Two such names could look alike and not be. */
export function isUndecoded(name: string): boolean {
  return name.includes(UNDECODED);
}

/** The offset of the first undecoded byte outside a comment: a code page is never guessed where it would matter. */
function firstUndecoded(text: string): number | undefined {
  if (!isUndecoded(text)) return undefined;
  for (const match of text.matchAll(/#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|\ufffd/g))
    if (match[0] === UNDECODED) return match.index;
  return undefined;
}

/** Counts before any line is copied. */
function requireFewLines(text: string, file: string): string {
  if (text.length <= LIMITS.lines) return text;
  for (const end of '\n\r') {
    let lines = 0;
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1))
      if (++lines > LIMITS.lines) throw tooMany(file, { line: lines, column: 1 }, LIMITS.lines, 'lines');
  }
  return text;
}

/** Counts the matches of the global pattern `word` before any is kept. */
export function requireFewWords(
  text: string,
  file: string,
  word: RegExp,
  most: number = LIMITS.words,
  things = 'words',
): void {
  if (text.length <= most) return;
  const next = new RegExp(word);
  for (let words = 1; next.test(text); words++)
    if (words > most) throw tooMany(file, placeFinder(text)(next.lastIndex - 1), most, things);
}

/** As `decodeText`, for a reader that knows itself where bytes of another code page matter: see `isUndecoded`. */
export function decodeLeniently(source: Uint8Array | string, file: string): string {
  requireSize(source.length, file);
  if (typeof source !== 'string' && isUtf32(source))
    throw inputError(file, FILE_START, 'encoding', 'the file is in UTF-32', SAVE_AS_UTF8);
  const decoded = typeof source === 'string' ? source : new TextDecoder(encodingOf(source)).decode(source);
  const text = requireFewLines(decoded, file)
    // Files that were joined keep a mark at the start of each part.
    .replace(/^\ufeff+/gm, '')
    .replace(/\r(?:\r?\n)?/g, '\n')
    // DOS editors end a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    .replace(/\x1a\n?$/, '');
  // eslint-disable-next-line no-control-regex
  const control = text.search(/[\0-\x08\x0e-\x1f]/);
  if (control >= 0) {
    const byte = text.charCodeAt(control).toString(16).padStart(2, '0');
    const message = `this is not a text file: it holds the control byte 0x${byte}`;
    throw inputError(file, placeFinder(text)(control), 'binary-file', message, SAVE_AS_UTF8);
  }
  return text;
}

/** The text of a file, with `\n` line ends and without byte-order marks. */
export function decodeText(source: Uint8Array | string, file: string): string {
  const text = decodeLeniently(source, file);
  const undecoded = firstUndecoded(text);
  if (undecoded === undefined) return text;
  throw inputError(file, placeFinder(text)(undecoded), ...NOT_UTF8);
}
