import { count, findMethod, type OptionSpec } from '../method.ts';
import type { Architecture } from './architecture.ts';
import { CLAUSE_RING } from './clause-ring/architecture.ts';
import { COMPRESSED } from './compressed/architecture.ts';
import { DEDUCTION } from './deduction/architecture.ts';
import { DYNAMIC_ORDER } from './dynamic-order/architecture.ts';
import { GSAT, WSAT } from './local-search/architecture.ts';
import { MATRIX } from './matrix/architecture.ts';
import { OBJECTIVES } from './objectives/architecture.ts';
import { PAGED } from './paged/architecture.ts';
import { PIPELINES } from './pipelines/architecture.ts';
import { PODEM } from './podem/architecture.ts';
import type { GivenSettings } from './run.ts';
import { VARIABLE_CHAIN } from './variable-chain/architecture.ts';

export const ARCHITECTURES: readonly Architecture[] = [
  PIPELINES,
  VARIABLE_CHAIN,
  CLAUSE_RING,
  DEDUCTION,
  DYNAMIC_ORDER,
  PODEM,
  OBJECTIVES,
  GSAT,
  WSAT,
  PAGED,
  MATRIX,
  COMPRESSED,
];

const SEED = count('seed', 'Seed', 'another seed gives another search, where there is chance in it', 1, 0, 2 ** 31 - 1);

/** The options of all architectures, each once. */
export const ARCHITECTURE_OPTIONS: readonly OptionSpec[] = [
  ...new Map(ARCHITECTURES.flatMap(({ options }) => options).map((spec) => [spec.id, spec])).values(),
  SEED,
];

export function findArchitecture(id: unknown): Architecture {
  return findMethod(ARCHITECTURES, id, 'architecture');
}

export function takesOption({ options }: Architecture, id: string): boolean {
  return id === SEED.id || options.some((spec) => spec.id === id);
}

/** An architecture's share of the settings for several. */
export function ownSettings(architecture: Architecture, given: GivenSettings): GivenSettings {
  return Object.fromEntries(Object.entries(given).filter(([id]) => takesOption(architecture, id)));
}
