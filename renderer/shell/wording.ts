import type { Cost } from '../../core/circuit/cost.ts';
import { describeArea } from '../ui/area.ts';

export const describeCost = (cost: Cost, target: string): string =>
  `${describeArea(cost, target)} · ${cost.ffs} FF · depth ${cost.depth}`;

export const STALE_HELP = 'The machine has changed since this run';
