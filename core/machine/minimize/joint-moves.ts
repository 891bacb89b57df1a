import { type Cube, withColumn } from '../../logic/cube.ts';
import { ANY_STATE } from '../machine.ts';
import type { Budget } from './budget.ts';
import { partingColumn } from './coverage.ts';
import type { PackedTable } from './packed-table.ts';

export interface Move {
  readonly from: number;
  readonly when: Cube;
  readonly to: number;
}

/** The states' own rows that name a next state. A row for every state sends them all one way, which binds nothing. */
function movesOf(table: PackedTable, states: readonly number[]): Move[] {
  return states.flatMap((from) =>
    table.rows[from]
      .filter((row) => row.from === from && row.to !== ANY_STATE)
      .map(({ when, to }) => ({ from, when, to })),
  );
}

/**
 * The sets of moves that these states make on one input: the alphabet that closure must be checked over. The input
 * space is split only as far as the rows ask. Left out are sets with one next state, which bind nothing, and halves of
 * the space that only lack moves of the other half. The list is incomplete if the budget runs out.
 */
export function jointMoves(table: PackedTable, states: readonly number[], budget: Budget): Move[][] {
  const found = new Map<string, Move[]>();
  const visit = (moves: Move[], region: Cube): void => {
    if (!budget.spend(2 * moves.length) || moves.every(({ to }) => to === moves[0].to)) return;
    const cubes = moves.map((move) => move.when);
    const column = partingColumn(cubes, region);
    if (column !== undefined) {
      for (const value of '01') {
        const inside = moves.filter(({ when }) => when[column] === '-' || when[column] === value);
        visit(inside, withColumn(region, column, value));
      }
      return;
    }
    // No column parts two of the cubes, so some input lies in them all.
    const distinct = moves.filter(({ from }, i) => i === 0 || from !== moves[i - 1].from);
    found.set(distinct.map(({ from, to }) => `${from}>${to}`).join(), distinct);
  };
  const moves = movesOf(table, states);
  if (moves.length > 0) visit(moves, '-'.repeat(moves[0].when.length));
  return [...found.values()];
}
