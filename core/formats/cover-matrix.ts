import type { CoverProblem } from '../solvers/cover/problem.ts';
import { FILE_START, inputError, type InputError, type Place } from './diagnostic.ts';
import { counted, quoted } from './findings.ts';
import { linesOfWords, wholeNumber, type Word } from './words.ts';
import { LIMITS } from './limits.ts';

const MOST_WEIGHT = 1_000_000_000;

const isBits = ({ text }: Word): boolean => /^[01]+$/.test(text);
const isWeights = ([first]: readonly Word[]): boolean => /^weights:?$/i.test(first.text);
const weightOf = (word: Word, file: string): number => wholeNumber(word, file, 'a weight', 0, MOST_WEIGHT);

function uncoverable(file: string, place: Place, row: number): InputError {
  return inputError(
    file,
    place,
    'no-cover',
    `no column covers row ${row}, so there is no cover`,
    'give the row a 1, or remove it',
  );
}

/** The counts of rows and columns; each column's weight; then for each row a count, and that many columns from 1. */
function readOrLibrary(lines: readonly Word[][], file: string): CoverProblem {
  const words = lines.flat();
  let at = 0;
  const next = (what: string): Word => {
    if (at < words.length) return words[at++];
    throw inputError(
      file,
      words[at - 1],
      'cut-short',
      `the file ends before ${what}`,
      'check the counts in the first line',
    );
  };
  const [height, columns] = ['rows', 'columns'].map((what) =>
    wholeNumber(next(what), file, `a number of ${what}`, 0, LIMITS.matrixSide),
  );
  const weights: number[] = [];
  while (weights.length < columns) weights.push(weightOf(next(`the weight of column ${weights.length + 1}`), file));
  const rows: number[][] = [];
  while (rows.length < height) {
    const what = `the end of row ${rows.length + 1}`;
    const head = next(what);
    const length = wholeNumber(head, file, 'the length of a row', 0, columns);
    if (length === 0) throw uncoverable(file, head, rows.length + 1);
    rows.push(Array.from({ length }, () => wholeNumber(next(what), file, 'a column', 1, columns) - 1));
  }
  if (at === words.length) return { columns, rows, weights };
  const message = `${quoted(words[at].text)} stands after the last of ${counted(height, 'row')}`;
  throw inputError(file, words[at], 'stray', message, 'check the counts in the first line');
}

/** Rows of 0 and 1. A first line may name the columns, and then each row may begin with a label. */
function readMatrix(all: readonly Word[][], file: string): CoverProblem {
  const [weightLine, again] = all.filter(isWeights);
  if (again) throw inputError(file, again[0], 'repeated', 'the weights are given twice', 'keep one line of weights');
  const lines = all.filter((words) => !isWeights(words) && !words.every(({ text }) => /^:?--+:?$/.test(text)));
  const isHeader = lines[0]?.every(({ text }) => /\D/.test(text)) ?? false;
  const body = lines.slice(Number(isHeader));
  const isLabelled = isHeader && body.some((words) => !isBits(words[0]) || words.length === lines[0].length + 1);
  const cellsOf = (words: readonly Word[]): Word[] => words.slice(Number(isLabelled));
  const widthOf = (words: readonly Word[]): number => cellsOf(words).reduce((sum, { text }) => sum + text.length, 0);
  // Above the labels there may be a title, or nothing.
  const hasCorner = isLabelled && widthOf(body[0]) === lines[0].length - 1;
  const columnNames = isHeader ? lines[0].slice(Number(hasCorner)).map(({ text }) => text) : undefined;
  const columns = columnNames?.length ?? (body.length > 0 ? widthOf(body[0]) : 0);
  const rows = body.map((words, index) => {
    const stray = cellsOf(words).find((word) => !isBits(word));
    if (stray)
      throw inputError(
        file,
        stray,
        'stray',
        `${quoted(stray.text)} is not made of 0 and 1`,
        'write each element as 0 or 1',
      );
    if (widthOf(words) !== columns) {
      const message = `this row has ${counted(widthOf(words), 'element')}, but the matrix has ${counted(columns, 'column')}`;
      throw inputError(file, words[0], 'row-width', message, 'give every row one element for each column');
    }
    const bits = cellsOf(words).reduce((joined, { text }) => joined + text, '');
    const row = Array.from(bits.matchAll(/1/g), ({ index: column }) => column);
    if (row.length === 0) throw uncoverable(file, words[0], index + 1);
    return row;
  });
  const weights = weightLine?.slice(1).map((word) => weightOf(word, file));
  if (weights && weights.length !== columns) {
    const message = `there are ${counted(weights.length, 'weight')} for ${counted(columns, 'column')}`;
    throw inputError(file, weightLine[0], 'weights', message, 'give one weight for each column');
  }
  return { columns, rows, ...(weights && { weights }), ...(columnNames && { columnNames }) };
}

/** Reads a 0/1 matrix, perhaps under a line with its size, or the OR-Library format. */
export function readCoverProblem(source: Uint8Array | string, file = 'matrix.txt'): CoverProblem {
  const lines = [...linesOfWords(source, file)];
  if (lines.length === 0)
    throw inputError(file, FILE_START, 'empty', 'the file holds no matrix', 'write a line of 0 and 1 for each row');
  const [first, ...rest] = lines;
  const isPair = first.length === 2 && first.every(({ text }) => /^\d+$/.test(text));
  if (!isPair) return readMatrix(lines, file);
  const widths = (given: readonly Word[][]): number[] =>
    given
      .filter((words) => !isWeights(words))
      .map((words) => (words.every(isBits) ? words.map(({ text }) => text).join('').length : -1));
  if (new Set(widths(lines)).size === 1 && first.every(isBits)) return readMatrix(lines, file);
  const [height, width] = first.map(({ text }) => Number(text));
  const below = widths(rest);
  if (below.length === height && below.every((each) => each === width)) return readMatrix(rest, file);
  return first.some(({ text }) => text === '0') ? readMatrix(lines, file) : readOrLibrary(lines, file);
}
