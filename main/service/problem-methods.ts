// What a task may say. A project holds its tasks, so no option here names a path, a port or a program.
import { z } from 'zod';
import {
  ARCHITECTURE_OPTIONS,
  ARCHITECTURES,
  findArchitecture,
  takesOption,
} from '../../core/accelerators/architectures.ts';
import { MATRIX } from '../../core/accelerators/matrix/architecture.ts';
import { settingsFor } from '../../core/accelerators/run.ts';
import type { ProblemKind } from '../../core/formats/problem-kinds.ts';
import { findMethod, OptionError, resolveOptions } from '../../core/method.ts';
import { satOptions } from '../../core/solvers/sat/options.ts';
import { COMPARE_OPTIONS, RUN_OPTIONS } from '../accelerators/options.ts';
import { ENGINES, SOLVE_OPTIONS } from '../solving/options.ts';
import { resolveSolveOptions } from '../solving/sat-pool.ts';
import { resolveTable } from '../toolchains/options.ts';
import type { ProblemMethods, Task, Values } from './api-problems.ts';
import type { FormField } from './api.ts';

const only = (table: readonly FormField[], ...ids: string[]): FormField[] =>
  ids.map((id) => findMethod(table, id, 'option'));

const OWN_ENGINES = satOptions(ENGINES.filter(({ id }) => id !== 'external'));
const TIME_LIMIT = only(SOLVE_OPTIONS, 'timeLimit');
const LINK = ['clockMhz', 'baud', 'latencyMs'];
const ROUTE: FormField = {
  id: 'route',
  title: 'Place and route',
  help: 'measure cells, Fmax and the time to compile with the FPGA tools; this takes minutes',
  kind: 'flag',
  default: false,
};

export const PROBLEM_METHODS: ProblemMethods = {
  software: {
    sat: [
      ...only(OWN_ENGINES, 'engine'),
      ...TIME_LIMIT,
      ...only(OWN_ENGINES, 'conflictLimit', 'seed', 'check', 'count'),
    ],
    cover: TIME_LIMIT,
    color: [...TIME_LIMIT, ...only(OWN_ENGINES, 'seed')],
  },
  accelerator: only(RUN_OPTIONS, 'timeLimit', 'cycleLimit', ...LINK),
  comparison: [
    ROUTE,
    ...only(COMPARE_OPTIONS, 'timeLimit', 'cycleLimit', 'routeLimit', ...LINK),
    ...only(COMPARE_OPTIONS, 'compileSeconds', 'configureMs', 'part', 'package', 'placerSeed'),
  ],
  architectures: ARCHITECTURES.map((row) => {
    const { id, title, help, source, complete, instanceSpecific } = row;
    const options = ARCHITECTURE_OPTIONS.filter((spec) => takesOption(row, spec.id));
    const kinds: ProblemKind[] = row === MATRIX ? ['sat', 'cover', 'color'] : ['sat'];
    return { id, title, help, source, complete, instanceSpecific, kinds, options };
  }),
  examples: [
    { file: 'queens_5.cnf', title: 'Five queens', summary: 'A formula that has ten models.' },
    { file: 'pigeons_6.cnf', title: 'Six pigeons', summary: 'A formula with no model: there are five holes.' },
    { file: 'test_vectors.matrix', title: 'Test vectors', summary: 'The cheapest tests that find every fault.' },
    { file: 'mycielski_4.col', title: 'Mycielski graph', summary: 'It has no triangle, yet needs five colours.' },
  ],
};

export const VALUES = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));

export const TASK = z.discriminatedUnion('way', [
  z.object({ way: z.literal('software'), options: VALUES }),
  z.object({ way: z.literal('accelerator'), options: VALUES, architecture: z.string(), settings: VALUES }),
  z.object({
    way: z.literal('comparison'),
    options: VALUES,
    architectures: z.array(z.string()).min(1, 'choose at least one'),
    settings: VALUES,
  }),
]);

export function checkHardware(kind: ProblemKind, architecture: string, settings: Values): void {
  const able = PROBLEM_METHODS.architectures.filter(({ kinds }) => kinds.includes(kind));
  findMethod(able, architecture, 'architecture for this problem');
  resolveOptions(ARCHITECTURE_OPTIONS, settings);
  settingsFor(findArchitecture(architecture), settings);
}

/** The task with the defaults of its options. Refuses any option that its table lacks. */
export function resolveTask(kind: ProblemKind, task: Task): Task {
  const table = task.way === 'software' ? PROBLEM_METHODS.software[kind] : PROBLEM_METHODS[task.way];
  const options = resolveTable<Values>(table, task.options);
  if (task.way === 'accelerator') checkHardware(kind, task.architecture, task.settings);
  else if (task.way === 'comparison') {
    if (kind !== 'sat') throw new OptionError('the architectures are compared on a formula');
    task.architectures.forEach(findArchitecture);
    resolveOptions(ARCHITECTURE_OPTIONS, task.settings);
  } else if (kind === 'sat') resolveSolveOptions(options, false);
  return { ...task, options };
}
