// The library. Whatever is exported here must keep working; docs/library.md describes each name.
import type { Circuit } from './circuit/circuit.ts';
import { prove as proveConsistent, type Verdict } from './circuit/prove.ts';
import type { Design } from './explore/design.ts';
import { explore as sweep, type Exploration } from './explore/explore.ts';
import type { SynthOptions } from './explore/options.ts';
import { synthesize as search, type SynthControl as TaskControl } from './explore/synthesize.ts';
import { requireConsistent } from './machine/check.ts';
import type { Machine } from './machine/machine.ts';
import { minimize as minimizeConsistent } from './machine/minimize/minimize.ts';

export type { Circuit } from './circuit/circuit.ts';
export type { Cost } from './circuit/cost.ts';
export type { Verdict } from './circuit/prove.ts';
export { verifyBlif } from './circuit/verify.ts';
export type { Design } from './explore/design.ts';
export type { Exploration } from './explore/explore.ts';
export { designFiles } from './explore/files.ts';
export type { SynthOptions } from './explore/options.ts';
export { InputError, type Diagnostic } from './formats/diagnostic.ts';
export { readMachine, writeMachine } from './formats/formats.ts';
export { writeVcd } from './formats/vcd.ts';
export { checkMachine } from './machine/check.ts';
export { generateMachine, type GenerateOptions } from './machine/generate/generate.ts';
export type { Machine } from './machine/machine.ts';
export { simulate, type Step } from './machine/simulate.ts';
export { OptionError } from './method.ts';
export { readReport, type Figures } from './reports/read-report.ts';

export type SynthControl = Pick<TaskControl, 'onProgress' | 'shouldStop'>;

/** Searches in the calling thread for the best circuit, and proves it. `fsmforge/node` has one that uses every core. */
export function synthesize(
  machine: Machine,
  options: Partial<SynthOptions> = {},
  { onProgress, shouldStop }: SynthControl = {},
): Promise<Design> {
  return search(machine, options, { onProgress, shouldStop });
}

/** Races every method, and gives the proved designs that no other beats in cells and depth at once. */
export function explore(
  machine: Machine,
  options: Partial<SynthOptions> = {},
  { onProgress, shouldStop }: SynthControl = {},
): Promise<Exploration> {
  return sweep(machine, options, { onProgress, shouldStop });
}

/** Merges the states that need not be told apart. Throws `InputError` if rows conflict. */
export const minimize: typeof minimizeConsistent = (machine, options) => {
  requireConsistent(machine);
  return minimizeConsistent(machine, options);
};

/** Decides whether a circuit meets a machine on every specified input sequence. Throws `InputError` if rows conflict. */
export function prove(machine: Machine, circuit: Circuit): Verdict {
  requireConsistent(machine);
  return proveConsistent(machine, circuit);
}
