import type { WholeStructure } from '../whole.ts';
import { fixedStructure } from './fixed.ts';
import { TEMPLATE_KINDS } from './kinds.ts';

export const TEMPLATE_STRUCTURES: readonly WholeStructure[] = TEMPLATE_KINDS.map(fixedStructure);
