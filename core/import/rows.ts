// Turns what one state does, as functions of the inputs, into few rows.
import type { Bdd, Diagrams } from '../logic/bdd.ts';
import { withColumn, type Cube } from '../logic/cube.ts';
import { ANY_STATE, type Transition } from '../machine/machine.ts';

export type Row = Omit<Transition, 'from'>;

/** The inputs that lead to a state. */
export interface Move {
  readonly where: Bdd;
  readonly to: number;
}

/** Where an output is 0, and where it is 1. Elsewhere it is free. */
export type Levels = readonly [low: Bdd, high: Bdd];

export class TooManyRows extends Error {
  /** The output column that needs them, unless the next state does. */
  readonly column?: number;

  constructor(column?: number) {
    super('too many rows');
    this.column = column;
  }
}

export class RowMaker {
  private readonly diagrams: Diagrams;
  /** The variable of the first input column. */
  private readonly first: number;
  private readonly everything: Cube;

  constructor(diagrams: Diagrams, firstVariable: number, columns: number) {
    this.diagrams = diagrams;
    this.first = firstVariable;
    this.everything = '-'.repeat(columns);
  }

  /** The shorter of two tables for the same behaviour. Throws `TooManyRows` if both pass the limit. */
  rows(moves: readonly Move[], outputs: readonly Levels[], limit: number): Row[] {
    const layered = this.layeredRows(moves, outputs, limit);
    if (layered.every(({ to }) => to !== ANY_STATE)) return layered;
    try {
      return this.wholeRows(moves, outputs, layered.length);
    } catch (error) {
      if (error instanceof TooManyRows) return layered;
      throw error;
    }
  }

  /** Rows for the next states, then rows for what these leave open of each output. Independent outputs add up. */
  private layeredRows(moves: readonly Move[], outputs: readonly Levels[], limit: number): Row[] {
    const { diagrams } = this;
    const open = outputs.map((levels) => [...levels]);
    const rows: Row[] = [];
    const add = (when: Cube, to: number): void => {
      const where = this.functionOf(when);
      const values = this.valuesOn(where, outputs);
      rows.push({ when, to, outputs: values });
      open.forEach((levels, i) => {
        if (values[i] !== '-') levels[Number(values[i])] = diagrams.without(levels[Number(values[i])], where);
      });
    };
    for (const { where, to } of moves) for (const when of this.cover(where, where, limit - rows.length)) add(when, to);
    for (const [column, levels] of outputs.entries())
      for (const value of [1, 0])
        for (const when of this.cover(open[column][value], levels[value], limit - rows.length, column))
          add(when, ANY_STATE);
    return rows;
  }

  /** Rows that each give the next state and all outputs. */
  private wholeRows(moves: readonly Move[], outputs: readonly Levels[], limit: number): Row[] {
    const { diagrams } = this;
    let parts = moves;
    for (const [low, high] of outputs) {
      if (low === 1 || high === 1) continue;
      const cases = [low, high, diagrams.not(diagrams.or(low, high))];
      parts = parts
        .flatMap(({ where, to }) => cases.map((only) => ({ where: diagrams.and(where, only), to })))
        .filter(({ where }) => where !== 0);
      if (parts.length > limit) throw new TooManyRows();
    }
    const rows: Row[] = [];
    for (const { where, to } of parts) {
      const values = this.valuesOn(where, outputs);
      for (const when of this.cover(where, where, limit - rows.length)) rows.push({ when, to, outputs: values });
    }
    return rows;
  }

  private valuesOn(where: Bdd, outputs: readonly Levels[]): Cube {
    const throughout = (f: Bdd): boolean => !this.diagrams.takes(f, 0, where);
    return outputs.map(([low, high]) => (throughout(low) ? '0' : throughout(high) ? '1' : '-')).join('');
  }

  private functionOf(cube: Cube): Bdd {
    let f = 1;
    for (let i = cube.length - 1; i >= 0; i--)
      if (cube[i] !== '-') f = this.diagrams.node(this.first + i, cube[i] === '0' ? f : 0, cube[i] === '1' ? f : 0);
    return f;
  }

  /**
   * Prime cubes, none redundant, that hold `needed` and lie in `allowed` (Minato and Morreale). A cube fixes the top
   * variable only for points whose mirror image is not allowed; the rest is covered with that variable free.
   */
  private cover(needed: Bdd, allowed: Bdd, limit: number, column?: number): Cube[] {
    const { diagrams } = this;
    const cubes: Cube[] = [];
    const extend = (lower: Bdd, upper: Bdd, cube: Cube): Bdd => {
      if (lower === 0) return 0;
      if (upper === 1) {
        if (cubes.push(cube) > limit) throw new TooManyRows(column);
        return 1;
      }
      const top = Math.min(diagrams.top(lower), diagrams.top(upper));
      const [lowers, uppers] = [lower, upper].map((f) => [0, 1].map((side) => diagrams.child(f, top, side)));
      const fixed = [0, 1].map((side) =>
        extend(
          diagrams.without(lowers[side], uppers[1 - side]),
          uppers[side],
          withColumn(cube, top - this.first, side ? '1' : '0'),
        ),
      );
      const left = diagrams.or(diagrams.without(lowers[0], fixed[0]), diagrams.without(lowers[1], fixed[1]));
      const free = extend(left, diagrams.and(uppers[0], uppers[1]), cube);
      return diagrams.or(diagrams.node(top, fixed[0], fixed[1]), free);
    };
    extend(needed, allowed, this.everything);
    return cubes;
  }
}
