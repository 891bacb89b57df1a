import { inputError, type Place } from './diagnostic.ts';
import { quoted } from './findings.ts';
import { LIMITS } from './limits.ts';
import { decodeLeniently, isUndecoded, NOT_UTF8, requireFewWords } from './text.ts';

export interface Word extends Place {
  readonly text: string;
}

const WORD = /[^\s,;|"]+/g;

/**
 * The words of each line that has any. White space, commas, semicolons and bars part them.
 * What `comment` matches in a line is left out, and may be in any code page.
 */
export function* linesOfWords(source: Uint8Array | string, file: string, comment = /#.*/s): Generator<Word[]> {
  const text = decodeLeniently(source, file);
  requireFewWords(text, file, WORD, LIMITS.matrixWords);
  for (const [index, whole] of text.split('\n').entries()) {
    const line = whole.replace(comment, '');
    const words: Word[] = [];
    for (let match = WORD.exec(line); match; match = WORD.exec(line))
      words.push({ text: match[0], line: index + 1, column: match.index + 1 });
    const undecoded = isUndecoded(line) && words.find((word) => isUndecoded(word.text));
    if (undecoded) throw inputError(file, undecoded, ...NOT_UTF8);
    if (words.length > 0) yield words;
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
