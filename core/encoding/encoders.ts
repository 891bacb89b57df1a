import type { Method } from '../method.ts';
import { oneCodeEach, type Encoder } from './encoder.ts';
import { PLAIN_ENCODERS } from './plain.ts';

export const ENCODERS: readonly Encoder[] = [
  ...PLAIN_ENCODERS.map(({ encode, ...method }): Encoder => ({
    ...method,
    assign: (machine) => oneCodeEach(machine, encode(machine)),
  })),
];

export const ENCODINGS: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the codes are part of the search' },
  ...ENCODERS,
];
