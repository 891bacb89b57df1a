import type { WholeStructure } from '../whole.ts';

export const MULTI_LEVEL_STRUCTURES: readonly WholeStructure[] = [];
