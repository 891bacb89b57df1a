import { fewestBits } from '../../encoding/plain.ts';
import type { Random } from '../../logic/random.ts';
import type { Implications } from './closed-partitions.ts';
import { blockCount, blocksOf, largestBlock, partitionBy, type Partition } from './partition.ts';

const [MOVES_A_STATE, WORK] = [150, 3_000_000];

/**
 * Two partitions that together tell all states apart, as the rows and columns of a grid with a state in a cell. Swaps
 * lessen what the partial machines must learn from each other: the pairs of states in one block that an input takes to
 * different blocks. If `given`, the rows are that partition.
 */
export function gridPartitions(implied: Implications, random: Random, given?: Partition): [Partition, Partition] {
  const count = implied.length;
  const width = given ? largestBlock(given) : 1 << (fewestBits(count) >> 1);
  const height = given ? blockCount(given) : Math.ceil(count / width);
  const rows = given ? [...given] : implied.map((_, state) => Math.floor(state / width));
  const columns = new Array<number>(count);
  const cells = new Int32Array(width * height).fill(-1);
  const put = (state: number, cell: number): void => {
    cells[cell] = state;
    if (state >= 0) [rows[state], columns[state]] = [Math.floor(cell / width), cell % width];
  };
  blocksOf(rows).forEach((states, row) => states.forEach((state, column) => put(state, row * width + column)));

  // For each state, the implications that name it, as four states each.
  const naming = implied.map((): number[] => []);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const pairs = implied[a][b];
      for (let at = 0; at < pairs.length; at += 2) {
        const four = [a, b, pairs[at], pairs[at + 1]];
        four.forEach((state, place) => four.indexOf(state) === place && naming[state].push(a, b, four[2], four[3]));
      }
    }
  }
  let work = 0;
  const broken = (state: number, except: number): number => {
    const list = state < 0 ? [] : naming[state];
    let sum = 0;
    for (let at = 0; at < list.length; at += 4) {
      const a = list[at],
        b = list[at + 1],
        c = list[at + 2],
        d = list[at + 3];
      const isBroken =
        rows[a] === rows[b] ? rows[c] !== rows[d] : columns[a] === columns[b] && columns[c] !== columns[d];
      if (isBroken && a !== except && b !== except && c !== except && d !== except) sum++;
    }
    work += list.length / 4;
    return sum;
  };
  for (let move = 0; move < MOVES_A_STATE * count && work < WORK; move++) {
    const state = random.below(count);
    const from = rows[state] * width + columns[state];
    const to = (given ? rows[state] : random.below(height)) * width + random.below(width);
    const other = cells[to];
    const cost = (): number => broken(state, -1) + broken(other, state);
    const before = cost();
    put(state, to);
    put(other, from);
    if (cost() <= before) continue;
    put(state, from);
    put(other, to);
  }
  return [partitionBy(rows), partitionBy(columns)];
}
