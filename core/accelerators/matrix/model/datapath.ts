import type { Field } from '../../bytes.ts';
import { DONT_CARE, ONE } from '../../huffman/code.ts';
import type { Flag, Operation } from '../instructions.ts';
import type { CoprocessorSize } from '../options.ts';
import { COST_BITS, type Arguments } from '../protocol.ts';
import { add, countCommon, emptySet, firstCommon, meet, remove, removeAll } from './bit-sets.ts';

const MOST_COST = 2 ** COST_BITS - 1;

/** The rows or the columns. */
class Side {
  readonly ones: Int32Array[];
  readonly zeros: Int32Array[];
  readonly live: Int32Array;
  readonly pending: Int32Array;
  present = 0;

  constructor(lines: number, length: number) {
    [this.ones, this.zeros] = [0, 1].map(() => Array.from({ length: lines }, () => emptySet(length)));
    [this.live, this.pending] = [emptySet(lines), emptySet(lines)];
  }

  /** Moves on to the first pending line; false if there is none. */
  take(): boolean {
    const line = firstCommon(this.pending, this.live);
    if (line < 0) return false;
    remove(this.pending, (this.present = line));
    return true;
  }
}

interface Frame {
  readonly masks: readonly Int32Array[];
  readonly row: number;
  readonly column: number;
  readonly cost: number;
}

/** The datapath, an operation at a time. A survey is done at once, and then `surveying` lasts as long as the RTL's. */
export class Datapath {
  readonly weights: Int32Array;
  found = false;
  private readonly size: CoprocessorSize;
  private readonly rows: Side;
  private readonly columns: Side;
  /** With the live rows, these make up the RTL's row mask. */
  private readonly favourites: Int32Array;
  private readonly metOnce: Int32Array;
  private readonly marked: Int32Array;
  private readonly values: Int32Array;
  private readonly answer: Int32Array;
  private readonly stack: Frame[] = [];
  private hasList = false;
  private busyCycles = 0;
  private score = 0;
  private choice = 0;
  private cost = 0;
  private bound = 0;
  private cheapest = 0;
  private limit = 0;

  constructor(size: CoprocessorSize) {
    const { rows, columns } = size;
    this.size = size;
    [this.rows, this.columns] = [new Side(rows, columns), new Side(columns, rows)];
    [this.favourites, this.metOnce] = [rows, rows].map(emptySet);
    [this.marked, this.values, this.answer] = [columns, columns, columns].map(emptySet);
    this.weights = new Int32Array(columns);
  }

  load({ lastRow, lastColumn, firstFavourite, firstLive }: Arguments<'matrix', number>, elements: Uint8Array): void {
    const { rows, columns, favourites } = this;
    for (const set of [rows.live, columns.live, favourites]) set.fill(0);
    for (let column = 0; column <= lastColumn; column++) {
      for (const plane of [columns.ones, columns.zeros]) plane[column].fill(0);
      if (column >= firstLive) add(columns.live, column);
    }
    for (let row = lastRow, at = 0; row >= 0; row--) {
      for (const plane of [rows.ones, rows.zeros]) plane[row].fill(0);
      add(row < firstFavourite ? rows.live : favourites, row);
      for (let column = lastColumn; column >= 0; column--, at++) {
        if (elements[at] === DONT_CARE) continue;
        const plane = elements[at] === ONE ? 'ones' : 'zeros';
        add(rows[plane][row], column);
        add(columns[plane][column], row);
      }
    }
    this.hasList = firstFavourite <= lastRow;
  }

  start(limit: number): void {
    for (const set of [this.values, this.answer]) set.fill(0);
    [this.limit, this.cost, this.found, this.stack.length] = [limit, 0, false, 0];
  }

  result(): Field[] {
    const bits = (length: number, set: Int32Array): Field[] =>
      Array.from({ length }, (_, at) => [(set[at >> 5] >>> at) & 1, 1]);
    const mask = this.rows.live.map((word, at) => word | this.favourites[at]);
    return [...bits(this.size.columns, this.answer), ...bits(this.size.rows, mask)];
  }

  tests(): Record<Exclude<Flag, 'start' | 'resume' | 'tired'>, () => boolean> {
    const { rows, columns, favourites, marked } = this;
    return {
      surveying: () => this.busyCycles > 0,
      noRows: () => !meet(rows.live, rows.live),
      noColumns: () => !meet(columns.live, columns.live),
      strayed: () => this.hasList && !meet(favourites, favourites),
      rowsPending: () => meet(rows.pending, rows.live),
      columnsPending: () => meet(columns.pending, columns.live),
      anyMarked: () => meet(marked, marked),
      rowHasOne: () => meet(rows.ones[rows.present], columns.live),
      rowHasZero: () => meet(rows.zeros[rows.present], columns.live),
      columnHasOne: () => meet(columns.ones[columns.present], rows.live),
      forced: () => this.score < 2,
      hopeless: () => this.bound >= this.limit,
      stackEmpty: () => this.stack.length === 0,
    };
  }

  operations(): Record<Operation, () => unknown> {
    const { rows, columns, favourites, values, weights } = this;
    const masks = [rows.live, favourites, columns.live];
    const nothing = (): void => {};
    const settle = (plane: readonly Int32Array[]): void => {
      removeAll(rows.live, plane[columns.present]);
      removeAll(favourites, plane[columns.present]);
      remove(columns.live, columns.present);
    };
    const goTo = (column: number): number => (columns.present = column < 0 ? this.size.columns - 1 : column);
    return {
      blank: nothing,
      finish: nothing,
      pause: nothing,
      wait: () => (this.busyCycles = Math.max(0, this.busyCycles - 1)),
      surveyFullest: () => this.surveyFullest(),
      surveyColumns: () => this.surveySparsest(columns, rows),
      surveyRows: () => this.surveySparsest(rows, columns),
      chosenColumn: () => (columns.present = this.choice),
      chosenRow: () => (rows.present = this.choice),
      visitAll: () => {
        rows.pending.fill(-1);
        this.bound = this.cost;
      },
      visitMarked: () => columns.pending.set(this.marked),
      visitRow: () => {
        columns.pending.set(rows.ones[rows.present]);
        this.cheapest = MOST_COST;
      },
      visitColumn: () => rows.pending.set(columns.ones[columns.present]),
      takeRow: () => rows.take(),
      takeColumn: () => columns.take(),
      firstElement: () => {
        const one = firstCommon(rows.ones[rows.present], columns.live);
        const zero = firstCommon(rows.zeros[rows.present], columns.live);
        goTo(one < 0 || zero < 0 ? Math.max(one, zero) : Math.min(one, zero));
      },
      firstOne: () => goTo(firstCommon(rows.ones[rows.present], rows.ones[rows.present])),
      setOne: () => {
        settle(columns.ones);
        add(values, columns.present);
        this.cost = (this.cost + weights[columns.present]) & MOST_COST;
      },
      setZero: () => settle(columns.zeros),
      closeColumn: () => {
        remove(columns.live, columns.present);
        rows.pending.set(columns.zeros[columns.present]);
      },
      deletePending: () => {
        const ones = columns.ones[columns.present];
        for (let word = 0; word < ones.length; word++) rows.live[word] &= ~(ones[word] & rows.pending[word]);
      },
      deleteRow: () => remove(rows.live, rows.present),
      strike: () => {
        removeAll(rows.pending, columns.ones[columns.present]);
        this.cheapest = Math.min(this.cheapest, weights[columns.present]);
      },
      raiseBound: () => (this.bound = (this.bound + this.cheapest) & MOST_COST),
      push: () =>
        this.stack.push({
          masks: masks.map((mask) => mask.slice()),
          row: rows.present,
          column: columns.present,
          cost: this.cost,
        }),
      pop: () => {
        const [frame] = this.stack.splice(-1);
        masks.forEach((mask, at) => mask.set(frame.masks[at]));
        removeAll(values, columns.live);
        [rows.present, columns.present, this.cost] = [frame.row, frame.column, frame.cost];
      },
      record: () => {
        this.answer.set(values);
        [this.limit, this.found] = [this.cost, true];
      },
    };
  }

  /** Counts the elements of each live line, and keeps the first that beats the score. */
  private survey(side: Side, sign: 1 | -1, countOf: (line: number) => number): void {
    let lines = 0;
    side.pending.fill(-1);
    for (this.score = sign > 0 ? 0 : Infinity; side.take(); lines++) {
      const count = countOf(side.present);
      if (sign * count > sign * this.score) [this.score, this.choice] = [count, side.present];
    }
    this.busyCycles = lines === 0 ? 1 : lines + 2;
  }

  private surveySparsest(side: Side, across: Side): void {
    this.survey(side, -1, (line) => countCommon(side.ones[line], across.live));
  }

  private surveyFullest(): void {
    const { rows, columns, metOnce, marked } = this;
    rows.pending.fill(-1);
    metOnce.fill(0);
    marked.fill(0);
    this.survey(columns, 1, (column) => {
      const [ones, zeros] = [columns.ones[column], columns.zeros[column]];
      for (let word = 0; word < ones.length; word++) {
        const held = ones[word] | zeros[word];
        rows.pending[word] &= ~(metOnce[word] & held);
        metOnce[word] |= held;
      }
      const [oneCount, zeroCount] = [countCommon(ones, rows.live), countCommon(zeros, rows.live)];
      if (oneCount + zeroCount === 0) remove(columns.live, column);
      else if (oneCount === 0 || zeroCount === 0) add(marked, column);
      return oneCount + zeroCount;
    });
  }
}
