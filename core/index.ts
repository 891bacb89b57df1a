// The library. Whatever is exported here must keep working; docs/library.md describes each name.
import type { Circuit } from './circuit/circuit.ts';
import { prove as proveConsistent, type Verdict } from './circuit/prove.ts';
import type { Design } from './explore/design.ts';
import { explore as sweep, type Exploration } from './explore/explore.ts';
import type { SynthOptions } from './explore/options.ts';
import { synthesize as search, type SynthControl as TaskControl } from './explore/synthesize.ts';
import type { SchemeDesign } from './hierarchy/design/design.ts';
import * as stackMachines from './hierarchy/design/synthesize.ts';
import type { Scheme } from './hierarchy/scheme.ts';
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
export { readCoverProblem } from './formats/cover-matrix.ts';
export { InputError, type Diagnostic } from './formats/diagnostic.ts';
export { readDimacsCnf } from './formats/dimacs-cnf.ts';
export { readDimacsGraph } from './formats/dimacs-graph.ts';
export { readMachine, readMachineOrScheme, writeMachine } from './formats/formats.ts';
export { writeVcd } from './formats/vcd.ts';
export { isSchemeDesign, type SchemeDesign } from './hierarchy/design/design.ts';
export { schemeFiles } from './hierarchy/design/files.ts';
export { reloadScheme } from './hierarchy/design/reload.ts';
export type { SchemeExploration } from './hierarchy/design/synthesize.ts';
export { flattenScheme } from './hierarchy/flatten.ts';
export { simulateScheme } from './hierarchy/interpreter.ts';
export type { Scheme } from './hierarchy/scheme.ts';
export { checkMachine } from './machine/check.ts';
export { generateMachine, type GenerateOptions } from './machine/generate/generate.ts';
export type { Machine } from './machine/machine.ts';
export { simulate, type Step } from './machine/simulate.ts';
export { OptionError } from './method.ts';
export { programFiles, templateFiles } from './programming/files.ts';
export { fitsTemplate, type Fit } from './programming/fit.ts';
export { programTemplate, type Program } from './programming/program.ts';
export { sizeTemplate, type TemplateOptions } from './programming/size.ts';
export { readTemplate } from './programming/template-file.ts';
export type { Template } from './programming/template.ts';
export { readReport, type Figures } from './reports/read-report.ts';
export type { Graph } from './solvers/colour/graph.ts';
export { minimumColouring as minimumColoring } from './solvers/colour/minimum-colouring.ts';
export { minimumCover } from './solvers/cover/minimum-cover.ts';
export type { CoverProblem } from './solvers/cover/problem.ts';
export type { Formula } from './solvers/formula.ts';
export { checkProof } from './solvers/proof/check.ts';
export type { SatOptions } from './solvers/sat/options.ts';
export { solve, type SatSolution } from './solvers/sat/solve.ts';
export { checkTautology } from './solvers/tautology.ts';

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

/** Builds a graph-scheme as a stack machine, or flattens it where that serves the goal better, and proves the result. */
export function synthesizeScheme(
  scheme: Scheme,
  options: Partial<SynthOptions> = {},
  { onProgress, shouldStop }: SynthControl = {},
): Promise<SchemeDesign | Design> {
  return stackMachines.synthesizeScheme(scheme, options, { onProgress, shouldStop });
}

/** Compares the stack models and flattening by cells and by cycles. */
export function exploreScheme(
  scheme: Scheme,
  options: Partial<SynthOptions> = {},
  { onProgress, shouldStop }: SynthControl = {},
): Promise<stackMachines.SchemeExploration> {
  return stackMachines.exploreScheme(scheme, options, { onProgress, shouldStop });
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
