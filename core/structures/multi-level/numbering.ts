import { fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import { isFree, mergeInto } from '../words.ts';
import { cubeOn, successorCube, type Border } from './lines.ts';

export interface Numbering {
  /** For each row, the number of its word within its group; negative where it asks for nothing. */
  readonly numbers: readonly number[];
  /** The most words in one group. */
  readonly count: number;
  readonly width: number;
}

const freeColumns = (cube: Cube): number => cube.replace(/[01]/g, '').length;

/**
 * The thesis's multiple encoding: each group of rows numbers its own words from 0, in the order of `ranked`. With one
 * group it is the maximal encoding. Words with free columns come last, and join the first that they agree with.
 */
export function numberWithin(groups: readonly number[], words: readonly Cube[], ranked = words): Numbering {
  const ordered = [...new Set(ranked)].sort((a, b) => freeColumns(a) - freeColumns(b));
  const ranks = new Map(ordered.map((word, rank) => [word, rank]));
  const rows = [...words.keys()].filter((row) => !isFree(words[row]));
  const merged = new Map<number, Cube[]>();
  const numbers = words.map(() => -1);
  let count = 0;
  for (const row of rows.sort((a, b) => (ranks.get(words[a]) ?? 0) - (ranks.get(words[b]) ?? 0))) {
    const list = merged.get(groups[row]) ?? [];
    merged.set(groups[row], list);
    numbers[row] = mergeInto(list, words[row]);
    count = Math.max(count, list.length);
  }
  return { numbers, count, width: fewestBits(count) };
}

export const asOneGroup = ({ table }: Border): number[] => table.rows.map(() => 0);
export const byState = ({ table }: Border): number[] => table.rows.map(({ from }) => from);

/** A microinstruction is what a row puts on the outputs. */
export function numberMicroinstructions({ table, outputs }: Border, groups: readonly number[]): Numbering {
  const words = table.rows.map((_, row) => cubeOn(outputs, row));
  return numberWithin(groups, words);
}

export function numberSuccessors({ table }: Border, groups: readonly number[]): Numbering {
  const words = table.rows.map(({ to }) => successorCube(table, to));
  return numberWithin(groups, words, words.toSorted());
}

/** An identifier is a row's next state and microinstruction together. */
export function numberIdentifiers({ table, outputs }: Border, groups: readonly number[]): Numbering {
  const words = table.rows.map(({ to }, row) => successorCube(table, to) + cubeOn(outputs, row));
  return numberWithin(groups, words);
}
