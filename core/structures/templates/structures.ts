import type { WholeStructure } from '../whole.ts';

export const TEMPLATE_STRUCTURES: readonly WholeStructure[] = [];
