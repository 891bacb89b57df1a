// A CSV text as rows of cells that know their places.
import Papa from 'papaparse';
import { inputError, type Word } from '../diagnostic.ts';
import { placeFinder } from '../text.ts';

export const DELIMITERS = [',', ';', '\t'];

export interface Cell extends Word {
  /** With the spaces that `text` has lost. */
  readonly padded: string;
}

/** Calls `take` with each row that is not blank, until it returns true. */
export function eachRow(text: string, file: string, delimiter: string, take: (cells: Cell[]) => unknown): void {
  const placeAt = placeFinder(text);
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors, meta }, parser) {
      if (errors.length > 0) {
        const place = placeAt(Math.max(start, (errors[0].index ?? 0) - 1));
        const mend = 'close it just before the next separator, and write a quote inside it as ""';
        throw inputError(file, place, 'csv-quotes', 'this quoted cell is not closed where it ends', mend);
      }
      const cells = data.map((padded, column): Cell => {
        const place = placeAt(start);
        const quotes = text[start] === '"' ? padded.split('"').length + 1 : 0;
        if (column < data.length - 1) start = text.indexOf(delimiter, start + padded.length + quotes) + 1;
        // A quote that follows a space opens no quoted cell, but is meant to.
        return { text: quotes > 0 ? padded.trim() : padded.trim().replace(/^"(.*)"$/s, '$1'), padded, place };
      });
      start = meta.cursor;
      if (cells.some((cell) => cell.text !== '') && take(cells) === true) parser.abort();
    },
  });
}

/**
 * A name that a spreadsheet would take for a formula, a number, a date or a truth value goes behind an apostrophe.
 * So does whatever follows a semicolon or a tab in it, where a spreadsheet of another locale would begin a cell.
 */
export function markedName(name: string): string {
  return `'${name.replace(/[;\t]/g, "$&'")}${/[\s']$/.test(name) ? "'" : ''}`;
}

export const isMarked = (text: string): boolean => text.startsWith("'");

export function unmarkedName(text: string): string {
  return text
    .slice(1)
    .replace(/(?<=[\s'])'$/, '')
    .replace(/([;\t])'/g, '$1');
}
