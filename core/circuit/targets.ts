import type { Method } from '../method.ts';

export interface Target extends Method {
  readonly lutInputs: number;
}

export const TARGETS: readonly Target[] = [4, 5, 6].map((lutInputs) => ({
  id: `lut${lutInputs}`,
  title: `Generic ${lutInputs}-input LUTs`,
  help: `any function of up to ${lutInputs} inputs is one cell`,
  lutInputs,
}));
