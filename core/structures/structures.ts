import type { Method } from '../method.ts';

export const STRUCTURES: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the structure that serves the goal best' },
  { id: 'luts', title: 'LUT network', help: 'one state register and one network of LUTs' },
];
