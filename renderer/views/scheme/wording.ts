import { STACK_MODELS } from '../../../core/hierarchy/models/models.ts';
import type { SchemeFigures } from '../../../main/service/api.ts';

const MARKING_TITLES = { moore: 'Moore', mealy: 'Mealy' };
const STORAGE_TITLES = { registers: 'registers', 'lut-ram': 'LUT RAM', 'block-ram': 'block RAM' };

export const CYCLES_NOTE =
  'Cycles are measured on seeded random inputs. They rank the models; a real datapath takes other ways through the scheme.';

const modelTitle = (model: string): string => STACK_MODELS.find(({ id }) => id === model)?.title ?? 'Flattened';

export const describeModel = ({ model, marking }: SchemeFigures): string =>
  `${modelTitle(model)}, ${MARKING_TITLES[marking]}`;

export function describeStack(stack: SchemeFigures['stack']): string {
  if (!stack) return 'none';
  return stack.bits === 0 ? 'no bits' : `${stack.depth} × ${stack.width} bits in ${STORAGE_TITLES[stack.storage]}`;
}
