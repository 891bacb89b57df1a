import type { Cost } from '../../core/circuit/cost.ts';
import { counted } from '../state/actions.ts';

export const describeCost = ({ luts, ffs, depth }: Cost): string =>
  `${counted(luts, 'LUT')} · ${ffs} FF · depth ${depth}`;

export const STALE_HELP = 'The machine has changed since this run';
