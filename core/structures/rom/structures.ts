import type { WholeStructure } from '../whole.ts';
import { ROM, ROM_MUX } from './rom.ts';

export const ROM_STRUCTURES: readonly WholeStructure[] = [ROM, ROM_MUX];
