import type { Method } from '../method.ts';
import { COLLECTIONS } from './collections.ts';
import { DECOMPOSED } from './decomposed/decomposed.ts';
import type { Structure } from './structure.ts';
import { TWOFOLD } from './twofold.ts';

/** The structures that have blocks of their own. */
export const BLOCK_STRUCTURES: readonly Structure[] = [COLLECTIONS, TWOFOLD, DECOMPOSED];

export const STRUCTURES: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the structure that serves the goal best' },
  { id: 'luts', title: 'LUT network', help: 'one state register and one network of LUTs' },
  ...BLOCK_STRUCTURES,
];
