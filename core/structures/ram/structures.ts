import type { WholeStructure } from '../whole.ts';
import { FUZZY } from './fuzzy.ts';
import { CONTROL_UNIT } from './rcu.ts';

export const RAM_STRUCTURES: readonly WholeStructure[] = [FUZZY, CONTROL_UNIT];
