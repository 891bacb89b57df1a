import { cubesMeet } from '../../logic/cube.ts';
import { ANY_STATE, rowsByState, type Machine } from '../../machine/machine.ts';
import { Budget } from '../../machine/minimize/budget.ts';
import { blockCount, blocksOf, partitionBy, type Partition } from './partition.ts';

/** For each two states, the pairs of distinct states to which some input takes them, one pair after the other. */
export type Implications = readonly (readonly (readonly number[])[])[];

const WORK = 1_000_000;
const MOST_PARTITIONS = 200;

export function implicationsOf(machine: Machine): Implications {
  const rows = rowsByState(machine).map((own) => own.filter(({ to }) => to !== ANY_STATE));
  const implied = rows.map(() => new Array<number[]>(rows.length).fill([]));
  const lastSeen = new Int32Array(rows.length ** 2);
  for (let a = 0, pair = 1; a < rows.length; a++) {
    for (let b = 0; b < a; b++, pair++) {
      const pairs: number[] = (implied[a][b] = implied[b][a] = []);
      for (const first of rows[a]) {
        for (const second of rows[b]) {
          const key = Math.min(first.to, second.to) * rows.length + Math.max(first.to, second.to);
          if (first.to === second.to || lastSeen[key] === pair || !cubesMeet(first.when, second.when)) continue;
          lastSeen[key] = pair;
          pairs.push(first.to, second.to);
        }
      }
    }
  }
  return implied;
}

/**
 * Partitions whose block and the input give the next block, other than the two trivial ones: the finest that joins each
 * two states, and then sums of those, as far as a fixed amount of work goes. Where rows leave gaps, agreement is not
 * transitive, so joining two blocks follows up every pair across them.
 */
export function closedPartitions(implied: Implications): Partition[] {
  const count = implied.length;
  /** The pairs that are known to pull all states into one block. */
  const hopeless = new Uint8Array(count * count);
  const joined = (closed: Partition, a: number, b: number, budget: Budget): Partition | undefined => {
    const blockOf = [...closed];
    const blocks = blocksOf(closed);
    let left = blocks.length;
    budget.spend(count);
    for (const waiting: (readonly number[])[] = [[a, b]]; waiting.length > 0;) {
      const pairs = waiting.pop() ?? [];
      for (let at = 0; at < pairs.length; at += 2) {
        const [kept, gone] = [blockOf[pairs[at]], blockOf[pairs[at + 1]]];
        if (kept === gone) continue;
        if (--left === 1 || !budget.spend(blocks[kept].length * blocks[gone].length)) return undefined;
        for (const state of blocks[gone]) {
          for (const other of blocks[kept]) {
            if (hopeless[state * count + other]) return undefined;
            waiting.push(implied[state][other]);
          }
          blockOf[state] = kept;
        }
        blocks[kept].push(...blocks[gone]);
      }
    }
    return partitionBy(blockOf);
  };

  const found = new Map<string, Partition>();
  const seeds: [number, number][] = [];
  const apart = [...implied.keys()];
  const leadsToHopeless = (pairs: readonly number[]): boolean =>
    pairs.some((state, at) => at % 2 === 0 && hopeless[state * count + pairs[at + 1]] === 1);
  let budget = new Budget(WORK);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a && !budget.exhausted && found.size < MOST_PARTITIONS; b++) {
      const partition = leadsToHopeless(implied[a][b]) ? undefined : joined(apart, a, b, budget);
      if (!partition) hopeless[a * count + b] = hopeless[b * count + a] = 1;
      else if (found.size < found.set(partition.join(), partition).size) seeds.push([a, b]);
    }
  }
  budget = new Budget(WORK);
  [...found.values()].forEach((start, first) => {
    let sum = start;
    for (let step = 1; step < seeds.length && !budget.exhausted && found.size < 2 * MOST_PARTITIONS; step++) {
      const [a, b] = seeds[(first + step) % seeds.length];
      if (sum[a] === sum[b]) continue;
      sum = joined(sum, a, b, budget) ?? sum;
      found.set(sum.join(), sum);
    }
  });
  // The chains above reach coarse partitions early. What work is left fills in the rest of the lattice.
  for (const partition of found.values()) {
    if (budget.exhausted || found.size >= 2 * MOST_PARTITIONS) break;
    for (const [a, b] of seeds) {
      const sum = partition[a] === partition[b] ? undefined : joined(partition, a, b, budget);
      if (sum) found.set(sum.join(), sum);
    }
  }
  return [...found.values()].sort((a, b) => blockCount(a) - blockCount(b));
}
