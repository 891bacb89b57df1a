import {
  findMethod,
  MAX_SECONDS,
  OptionError,
  resolveOptions,
  type Method,
  type OptionSpec,
} from '../../core/method.ts';
import type { FlowOptions } from './toolchain.ts';
import { TOOLCHAINS } from './toolchains.ts';

/** Flows also take fractions. */
export type FlowOptionSpec =
  | OptionSpec
  | (Method & { readonly kind: 'number'; readonly default: number; readonly min: number; readonly max: number });

const text = (id: string, title: string, help: string): FlowOptionSpec => ({
  id,
  title,
  help,
  kind: 'text',
  default: '',
});

export const ROUTE_LIMIT = {
  id: 'routeLimit',
  title: 'Route limit',
  help: 'seconds for the tools on each circuit, after which they are ended; 0 for none',
  kind: 'number',
  default: 0,
  min: 0,
  max: MAX_SECONDS,
} as const;

export const FLOW_OPTIONS: readonly FlowOptionSpec[] = [
  {
    id: 'toolchain',
    title: 'Toolchain',
    help: 'the tools that place and route',
    kind: 'choice',
    default: 'auto',
    choices: [
      { id: 'auto', title: 'Automatic', help: 'the first for the target that is installed' },
      ...TOOLCHAINS.map(({ id, title, help }) => ({ id, title, help })),
    ],
  },
  text('part', 'Part', 'the device, as the toolchain spells it; each has a default'),
  text('package', 'Package', "the package, where the part's name does not include it"),
  {
    id: 'clockMhz',
    title: 'Clock',
    help: 'the clock to meet, in MHz',
    kind: 'number',
    default: 50,
    min: 0.01,
    max: 2000,
  },
  {
    id: 'placerSeed',
    title: 'Placer seed',
    help: 'another seed gives another placement',
    kind: 'integer',
    default: 1,
    min: 1,
    max: 2 ** 31 - 1,
  },
  ROUTE_LIMIT,
  text('constraints', 'Constraint file', 'your pins; without it, the design is measured out of context'),
  text('toolPath', 'Tool path', 'folders to search for the tools first, separated as in PATH'),
];

export const isPlainOption = (spec: FlowOptionSpec): spec is OptionSpec => spec.kind !== 'number';

function check(spec: FlowOptionSpec, value: unknown): void {
  if (isPlainOption(spec)) resolveOptions([spec], { [spec.id]: value });
  else if (!(typeof value === 'number' && value >= spec.min && value <= spec.max))
    throw new OptionError(`${spec.id} must be a number from ${spec.min} to ${spec.max}`);
}

/** As `resolveOptions`, for a table that may have fractions. */
export function resolveTable<Options extends object>(
  table: readonly FlowOptionSpec[],
  given: Partial<Options>,
): Options {
  const values: Record<string, unknown> = Object.fromEntries(table.map((spec) => [spec.id, spec.default]));
  for (const [id, value] of Object.entries<unknown>(given)) {
    if (value === undefined) continue;
    check(findMethod(table, id, 'option'), value);
    values[id] = value;
  }
  return values as Options;
}

/** Checks given values and fills in the defaults. */
export function resolveFlowOptions(given: Partial<FlowOptions>): FlowOptions {
  const options = resolveTable(FLOW_OPTIONS, given);
  // These two enter scripts and command lines.
  for (const id of ['part', 'package'] as const)
    if (!/^(\w[\w.+-]*)?$/.test(options[id]))
      throw new OptionError(`'${options[id]}' is no ${id}: it may hold only letters, digits and _ . + -`);
  return options;
}
