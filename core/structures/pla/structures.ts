import type { WholeStructure } from '../whole.ts';
import { PLA_FRAMES, buildFrame } from './pla-frames.ts';

export const PLA_STRUCTURES: readonly WholeStructure[] = [
  {
    id: PLA_FRAMES,
    title: 'PLA frames',
    help: 'a fixed frame of PLAs of one size, each with its .pla file',
    ownCodes: true,
    build: buildFrame,
  },
];
