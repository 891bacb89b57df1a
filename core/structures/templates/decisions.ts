import type { Cube } from '../../logic/cube.ts';
import { columnCount, rowsByState, type Machine } from '../../machine/machine.ts';
import { agree, joined, type Outcome, type Rule } from '../outcomes.ts';

/** What one state does, and the input columns that it must see for that. Its branches fix no others. */
export interface Decision {
  readonly columns: readonly number[];
  readonly branches: readonly Rule[];
}

/** Every two rows of a state are compared, so one with more keeps all the inputs that it mentions. */
const MOST_COMPARED_ROWS = 1500;

/** The columns that the rows fix, the most often fixed first. */
export function mentionedColumns(rows: readonly Rule[]): number[] {
  const counts = new Map<number, number>();
  for (const { when } of rows)
    for (let i = 0; i < when.length; i++) if (when[i] !== '-') counts.set(i, (counts.get(i) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([column]) => column);
}

/** An input can go if every two rows that disagree still differ in one that stays. The least used go first. */
function neededColumns(rows: readonly Rule[]): number[] {
  const mentioned = mentionedColumns(rows);
  if (rows.length > MOST_COMPARED_ROWS) return mentioned;
  const bit = (rank: number): bigint => 1n << BigInt(rank);
  const maskOf = (when: Cube, value: string): bigint =>
    mentioned.reduce((mask, column, rank) => (when[column] === value ? mask | bit(rank) : mask), 0n);
  const [zeros, ones] = ['0', '1'].map((value) => rows.map(({ when }) => maskOf(when, value)));
  const found = new Set<bigint>();
  for (let a = 0; a < rows.length; a++)
    for (let b = 0; b < a; b++) if (!agree(rows[a], rows[b])) found.add((zeros[a] & ones[b]) | (ones[a] & zeros[b]));
  const differences = [...found];
  let kept = bit(mentioned.length) - 1n;
  for (let rank = mentioned.length - 1; rank >= 0; rank--) {
    const rest = kept ^ bit(rank);
    if (differences.every((difference) => (difference & rest) !== 0n)) kept = rest;
  }
  return mentioned.filter((_, rank) => (kept & bit(rank)) !== 0n);
}

export function decisionOf(rows: readonly Rule[]): Decision {
  const columns = neededColumns(rows).sort((a, b) => a - b);
  const seen = new Set(columns);
  const outcomes = new Map<Cube, Outcome>();
  for (const row of rows) {
    const when = row.when.replace(/[01]/g, (value, column: number) => (seen.has(column) ? value : '-'));
    outcomes.set(when, joined(outcomes.get(when) ?? row, row));
  }
  return { columns, branches: [...outcomes].map(([when, outcome]) => ({ when, ...outcome })) };
}

const known = new WeakMap<Machine, readonly Decision[]>();

export function decisionsOf(machine: Machine): readonly Decision[] {
  const decisions = known.get(machine) ?? rowsByState(machine).map(decisionOf);
  known.set(machine, decisions);
  return decisions;
}

/** The most inputs that one state must see. */
export function widestDecision(machine: Machine): number {
  return decisionsOf(machine).reduce((most, { columns }) => Math.max(most, columns.length), 0);
}

/** For each state, the value that its rows give each output: `-` if none does, and `?` if they give both. */
export function stateOutputs(machine: Machine): string[] {
  const width = columnCount(machine.outputs);
  return rowsByState(machine).map((rows) => {
    const values = new Array<string>(width).fill('-');
    for (const { outputs } of rows)
      for (let i = 0; i < width; i++)
        if (outputs[i] !== '-' && outputs[i] !== values[i]) values[i] = values[i] === '-' ? outputs[i] : '?';
    return values.join('');
  });
}

/** The output columns that depend on the inputs in some state. */
export function mealyColumns(machine: Machine): number[] {
  const values = stateOutputs(machine);
  return [...Array(columnCount(machine.outputs)).keys()].filter((i) => values.some((state) => state[i] === '?'));
}
