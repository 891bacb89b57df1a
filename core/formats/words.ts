import { inputError, type Place } from './diagnostic.ts';
import { quoted } from './findings.ts';
import { decodeText } from './text.ts';

export interface Word extends Place {
  readonly text: string;
}

/** Comments may be in any code page, so undecoded bytes are left for the reader to meet. */
function lenientText(source: Uint8Array | string, file: string, comment: RegExp): string {
  const isWide = typeof source !== 'string' && (source[0] >= 0xfe || source.subarray(0, 64).includes(0));
  const text = typeof source === 'string' || isWide ? source : new TextDecoder().decode(source);
  const blanked = (lines: string): string => lines.replace(comment, '');
  return blanked(decodeText(typeof text === 'string' ? blanked(text) : text, file));
}

/** The words of each line that has any. White space, commas, semicolons and bars part them; `comment` is global. */
export function* linesOfWords(source: Uint8Array | string, file: string, comment = /#.*/g): Generator<Word[]> {
  for (const [index, line] of lenientText(source, file, comment).split('\n').entries()) {
    const matches = [...line.matchAll(/[^\s,;|"]+/g)];
    if (matches.length > 0)
      yield matches.map((match) => ({ text: match[0], line: index + 1, column: match.index + 1 }));
  }
}

export function wholeNumber(word: Word, file: string, what: string, least: number, most: number): number {
  const value = /^\+?\d+$/.test(word.text) ? Number(word.text) : NaN;
  if (value >= least && value <= most) return value;
  throw inputError(
    file,
    word,
    'number',
    `${quoted(word.text)} is not ${what}`,
    `write a whole number from ${least} to ${most}`,
  );
}
