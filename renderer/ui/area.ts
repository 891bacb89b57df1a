import type { Cost } from '../../core/circuit/cost.ts';
import { isDevice, TARGETS } from '../../core/circuit/targets.ts';
import { counted } from '../../core/formats/findings.ts';

/** The figure of a cost that tells its area. */
export interface AreaMeasure {
  readonly id: 'luts' | 'logicCells';
  readonly title: string;
  readonly noun: string;
}

const LUTS: AreaMeasure = { id: 'luts', title: 'LUTs', noun: 'LUT' };
const CELLS: AreaMeasure = { id: 'logicCells', title: 'Cells', noun: 'cell' };

/** Cells once a device is among the targets: a generic target's cells are its LUTs, so the two can share a column. */
export const areaMeasure = (targets: readonly string[]): AreaMeasure =>
  TARGETS.some((target) => isDevice(target) && targets.includes(target.id)) ? CELLS : LUTS;

export function describeArea(cost: Cost, target: string): string {
  const { id, noun } = areaMeasure([target]);
  return counted(cost[id], noun);
}
