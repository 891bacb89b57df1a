import type { WholeStructure } from '../whole.ts';

export const RAM_STRUCTURES: readonly WholeStructure[] = [];
