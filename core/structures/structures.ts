import type { Method } from '../method.ts';
import { COLLECTIONS } from './collections.ts';
import { DECOMPOSED } from './decomposed/decomposed.ts';
import { MULTI_LEVEL_STRUCTURES } from './multi-level/structures.ts';
import { PLA_STRUCTURES } from './pla/structures.ts';
import { RAM_STRUCTURES } from './ram/structures.ts';
import { ROM_STRUCTURES } from './rom/structures.ts';
import type { Structure } from './structure.ts';
import { TEMPLATE_STRUCTURES } from './templates/structures.ts';
import { TWOFOLD } from './twofold.ts';
import type { WholeStructure } from './whole.ts';

/** The structures that have blocks of their own. */
export const BLOCK_STRUCTURES: readonly Structure[] = [COLLECTIONS, TWOFOLD, DECOMPOSED];

export const WHOLE_STRUCTURES: readonly WholeStructure[] = [
  ...MULTI_LEVEL_STRUCTURES,
  ...ROM_STRUCTURES,
  ...RAM_STRUCTURES,
  ...TEMPLATE_STRUCTURES,
  ...PLA_STRUCTURES,
];

export const STRUCTURES: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the structure that serves the goal best' },
  { id: 'luts', title: 'LUT network', help: 'one state register and one network of LUTs' },
  ...BLOCK_STRUCTURES,
  ...WHOLE_STRUCTURES,
];
