import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';

/** For each state its block. Blocks are numbered as they first appear. */
export type Partition = readonly number[];

export function partitionBy(keys: readonly number[]): Partition {
  const numbers = new Map<number, number>();
  for (const key of keys) if (!numbers.has(key)) numbers.set(key, numbers.size);
  return keys.map((key) => numbers.get(key) ?? 0);
}

export function blockCount(partition: Partition): number {
  return Math.max(...partition) + 1;
}

export function blocksOf(partition: Partition): number[][] {
  const blocks = Array.from({ length: blockCount(partition) }, (): number[] => []);
  partition.forEach((block, state) => blocks[block].push(state));
  return blocks;
}

export function largestBlock(partition: Partition): number {
  return Math.max(...blocksOf(partition).map((block) => block.length));
}

/** Whether no two states share a block in both: the product is the zero partition. */
export function tellAllApart(a: Partition, b: Partition): boolean {
  const seen = new Set<number>();
  return a.every((block, state) => seen.size < seen.add(block * a.length + b[state]).size);
}

/** For each state, the number of its block in the fewest bits. */
export function blockCodes(partition: Partition): Cube[] {
  const width = fewestBits(blockCount(partition));
  return partition.map((block) => binaryCode(block, width));
}
