import { cubesMeet, withColumn } from '../../logic/cube.ts';
import { ANY_STATE } from '../machine.ts';
import { partingColumn, type Row } from './coverage.ts';
import type { PackedTable } from './packed-table.ts';

/** A machine whose states are classes of another's. The rows of each class lead to classes. */
export interface Quotient {
  readonly classes: number[][];
  readonly reset: number;
  readonly rows: readonly (readonly Row[])[];
}

/** A row of one member of a class, with the states of the original that it links. */
interface MemberRow extends Row {
  readonly member: number;
  readonly successor: number;
}

/** Equivalent states all say the same, so the one with the fewest rows speaks for its class. */
export function quotientOfEquivalents(table: PackedTable, reset: number, partition: readonly number[][]): Quotient {
  const classes = inOrder(partition);
  const homes = homesOf(table, classes);
  const rows = classes.map((members) =>
    members
      .map((member) => table.rows[member])
      .reduce((best, own) => (own.length < best.length ? own : best))
      .map(({ when, to, outputs }) => ({ when, to: to === ANY_STATE ? to : homes[to][0], outputs })),
  );
  return { classes, reset: homes[reset][0], rows };
}

/**
 * Each class of a closed cover gets the rows of all its members. A member that the class never stands for on any run
 * from reset would only bind the circuit for nothing, so it is dropped, which leaves the cover closed.
 */
export function quotientOfCover(table: PackedTable, reset: number, cover: readonly number[][]): Quotient {
  const classes = inOrder(cover);
  const homes = homesOf(table, classes);
  const rows = classes.map((members) => {
    const all = members.flatMap((member) =>
      table.rows[member].map(({ when, to, outputs }) => ({ when, to, outputs, member, successor: to })),
    );
    const moves = all.filter(({ to }) => to !== ANY_STATE);
    return [...route(moves, homes), ...all.filter(({ to }) => to === ANY_STATE)];
  });
  const rowsByMember = rows.map((all, index) => {
    const byMember = new Map(classes[index].map((member): [number, MemberRow[]] => [member, []]));
    for (const row of all) byMember.get(row.member)?.push(row);
    return byMember;
  });
  const visited = classes.map(() => new Set<number>());
  const pending = [{ to: homes[reset][0], successor: reset }];
  for (const { to, successor } of pending) {
    if (to === ANY_STATE || visited[to].has(successor)) continue;
    visited[to].add(successor);
    for (const row of rowsByMember[to].get(successor) ?? []) pending.push(row);
  }
  if (classes.every((members, i) => members.length === visited[i].size))
    return { classes, reset: homes[reset][0], rows };
  const used = visited.filter((members) => members.size > 0).map((members) => [...members]);
  return quotientOfCover(table, reset, used);
}

function inOrder(classes: readonly number[][]): number[][] {
  return classes.map((members) => members.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}

/** For each state, the classes that hold it. */
function homesOf(table: PackedTable, classes: readonly number[][]): number[][] {
  const homes = table.rows.map((): number[] => []);
  classes.forEach((members, index) => members.forEach((member) => homes[member].push(index)));
  return homes;
}

/**
 * Gives each row of a class a class that holds its next state, the same one wherever rows overlap. Rows stay whole if
 * each chain of overlapping ones has such a class. Otherwise the chain is cut along an input column; at the latest when
 * all its rows share an input, closure promises a class.
 */
function route(rows: readonly MemberRow[], homes: readonly number[][]): MemberRow[] {
  if (rows.every(({ successor }) => homes[successor].length === 1))
    return rows.map((row) => ({ ...row, to: homes[row.successor][0] }));
  return overlapChains(rows).flatMap((chain) => {
    const to = homes[chain[0].successor].find((home) => chain.every((row) => homes[row.successor].includes(home)));
    if (to !== undefined) return chain.map((row) => ({ ...row, to }));
    const cubes = chain.map((row) => row.when);
    const column = partingColumn(cubes, '-'.repeat(cubes[0].length));
    if (column === undefined) throw new Error('the cover is not closed');
    return ['0', '1'].flatMap((value) => {
      const half = chain
        .filter(({ when }) => when[column] === '-' || when[column] === value)
        .map((row) => ({ ...row, when: withColumn(row.when, column, value) }));
      return route(half, homes);
    });
  });
}

function overlapChains(rows: readonly MemberRow[]): MemberRow[][] {
  const chains: MemberRow[][] = [];
  const left = new Set(rows);
  for (const first of left) {
    left.delete(first);
    const chain = [first];
    for (const row of chain)
      for (const other of left) if (cubesMeet(row.when, other.when) && left.delete(other)) chain.push(other);
    chains.push(chain);
  }
  return chains;
}
