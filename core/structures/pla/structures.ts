import type { WholeStructure } from '../whole.ts';

export const PLA_STRUCTURES: readonly WholeStructure[] = [];
