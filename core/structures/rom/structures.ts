import type { WholeStructure } from '../whole.ts';

export const ROM_STRUCTURES: readonly WholeStructure[] = [];
