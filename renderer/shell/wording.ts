import type { Cost } from '../../core/circuit/cost.ts';
import { counted } from '../../core/formats/findings.ts';
import { describeArea } from '../ui/area.ts';

export const describeSize = (cost: Cost, target: string): string =>
  describeArea(cost, target) + (cost.brams ? ` · ${counted(cost.brams, 'block')}` : '');

export const describeCost = (cost: Cost & { readonly latency?: 0 | 1 }, target: string): string =>
  [
    describeSize(cost, target),
    ...(cost.latency ? ['latency 1'] : []),
    `depth ${cost.depth}`,
    counted(cost.ffs, 'register'),
  ].join(' · ');

export const STALE_HELP = 'The machine has changed since this run';
