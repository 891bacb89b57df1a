// A memory's contents with what is known of their meaning, as plain data for the table and the bitmap.
import { hexWord } from '../../../core/hdl/memory-images.ts';

export interface Sheet {
  readonly name: string;
  /** For each data bit, the lowest first, its value in every word. */
  readonly columns: readonly string[];
  /** What each bit is, the lowest first. */
  readonly addressNames: readonly string[];
  readonly dataNames: readonly string[];
  /** Only where the address holds the whole state code, or the word the whole next one. */
  readonly stateAt?: (address: number) => string;
  readonly nextStateAt?: (address: number) => string;
}

export type Radix = 'binary' | 'hex';

export const wordCount = ({ columns }: Sheet): number => columns[0].length;

export function addressText({ addressNames: { length } }: Sheet, address: number, radix: Radix): string {
  if (radix === 'hex') return address.toString(16).padStart(Math.ceil(length / 4), '0');
  return length === 0 ? '' : address.toString(2).padStart(length, '0');
}

export function wordText({ columns }: Sheet, address: number, radix: Radix): string {
  const bits = columns.map((column) => column[address]);
  return radix === 'hex' ? hexWord(bits.join('')) : bits.reverse().join('');
}

/** Digits in the shown radix, unless `0x` or `0b` says otherwise. Undefined if the memory has no such word. */
export function parseAddress(sheet: Sheet, text: string, radix: Radix): number | undefined {
  const digits = text.replace(/[\s_]/g, '').toLowerCase();
  const isPrefixed = digits.startsWith('0x') || (radix === 'binary' && digits.startsWith('0b'));
  const address = Number(isPrefixed ? digits : `0${radix === 'hex' ? 'x' : 'b'}${digits}`);
  return address < wordCount(sheet) ? address : undefined;
}

/** Row by row with the top bit first: the share of ones among the words that each of so many rows stands for. */
export function densities({ columns }: Sheet, rows: number): Float32Array {
  const wordsInRow = columns[0].length / rows;
  const shares = new Float32Array(rows * columns.length);
  columns.toReversed().forEach((column, x) => {
    for (let address = 0; address < column.length; address++)
      if (column[address] === '1') shares[Math.floor(address / wordsInRow) * columns.length + x] += 1 / wordsInRow;
  });
  return shares;
}

/** A sheet of bare words, each with its top bit first. */
export function sheetOfWords(name: string, words: readonly string[]): Sheet {
  const width = words[0].length;
  const numbered = (letter: string, length: number): string[] => Array.from({ length }, (_, bit) => `${letter}${bit}`);
  return {
    name,
    columns: Array.from({ length: width }, (_, bit) => words.map((word) => word[width - 1 - bit]).join('')),
    addressNames: numbered('A', Math.log2(words.length)),
    dataNames: numbered('D', width),
  };
}
