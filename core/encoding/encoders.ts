import type { Method } from '../method.ts';
import { AFFINITY } from './affinity.ts';
import { oneCodeEach, type Encoder } from './encoder.ts';
import { EVOLUTIONARY } from './evolutionary/evolutionary.ts';
import { LOW_POWER } from './low-power.ts';
import { OUTPUT_CODED } from './output-coded.ts';
import { PLAIN_ENCODERS } from './plain.ts';
import { SECODE } from './secode/secode.ts';

export const ENCODERS: readonly Encoder[] = [
  ...PLAIN_ENCODERS.map(({ encode, ...method }): Encoder => ({
    ...method,
    assign: (machine) => oneCodeEach(machine, encode(machine)),
  })),
  SECODE,
  EVOLUTIONARY,
  AFFINITY,
  OUTPUT_CODED,
  LOW_POWER,
];

export const ENCODINGS: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the codes are part of the search' },
  ...ENCODERS,
];
