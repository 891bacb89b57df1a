// Every kind of problem, set up on its hardware in one way, so that one driver runs them all.
import { OptionError } from '../method.ts';
import type { Graph } from '../solvers/colour/graph.ts';
import type { ColouringResult } from '../solvers/colour/minimum-colouring.ts';
import type { CoverResult } from '../solvers/cover/minimum-cover.ts';
import type { CoverProblem } from '../solvers/cover/problem.ts';
import { isSparse, type Formula } from '../solvers/formula.ts';
import type { Accelerator, Architecture, Link, Outcome, RunControl } from './architecture.ts';
import { withSolutions } from './dynamic-order/all-solutions.ts';
import { MATRIX } from './matrix/architecture.ts';
import { coprocessor, type SearchNode } from './matrix/coprocessor.ts';
import type { Effort } from './matrix/host/session.ts';
import { sizeOf } from './matrix/options.ts';
import { PODEM } from './podem/architecture.ts';
import { podemForBlif } from './podem/blif.ts';
import { prepare, settingsFor, solvePrepared, type GivenSettings } from './run.ts';

export type Problem =
  | { readonly kind: 'sat'; readonly formula: Formula }
  | { readonly kind: 'cover'; readonly matrix: CoverProblem }
  | { readonly kind: 'color'; readonly graph: Graph };

/** Asks for inputs that set an output of a combinational circuit to 1: by default, its first. */
interface CircuitProblem {
  readonly kind: 'circuit';
  readonly blif: Uint8Array | string;
  readonly file: string;
  readonly output?: string;
}

export type AcceleratorProblem = Problem | CircuitProblem;

/** For a cover or a colouring, the answer is `sat` once it is known to be the best, and `unknown` before. */
export interface Solution extends Outcome {
  /** With `allSolutions`, in decimal. */
  readonly solutionCount?: string;
  /** For a circuit, by name. Variable `v` of the model is its `v`th input. */
  readonly inputs?: Readonly<Record<string, 0 | 1>>;
  readonly cover?: CoverResult;
  readonly coloring?: ColouringResult;
  /** The matrix co-processor's search, in its software and hardware parts. */
  readonly tree?: readonly SearchNode[];
}

export interface SetUp {
  /** None if the problem needs no search. */
  readonly hardware?: Pick<Accelerator, 'rtl' | 'pieces' | 'model'>;
  solve(link: Link, control: RunControl): Promise<Solution>;
}

function optimum(found: Effort & Pick<Outcome, 'working'> & { readonly optimal: boolean }): Solution {
  const { optimal, cycles, figures, working, tree } = found;
  return { answer: optimal ? 'sat' : 'unknown', cycles, figures, working, tree };
}

function requireArchitecture(given: Architecture, needed: Architecture, what: string): void {
  if (given !== needed) throw new OptionError(`${given.id} cannot take ${what}; choose the architecture ${needed.id}`);
}

/** Throws `TooLarge` if the architecture can neither hold nor split the problem. */
export function setUp(architecture: Architecture, problem: AcceleratorProblem, given: GivenSettings): SetUp {
  if (problem.kind === 'sat') {
    const prepared = prepare(architecture, problem.formula, given);
    // As in `fsmforge sat`, a count leaves out the unused variables of a sparse formula.
    const { formula, names } = prepared;
    const variables = isSparse(formula) ? names.length - 1 : formula.variables;
    return {
      hardware: prepared.accelerator,
      async solve(link, control) {
        const outcome = await solvePrepared(prepared, link, control);
        return given.allSolutions ? withSolutions(outcome, variables, names) : outcome;
      },
    };
  }
  if (problem.kind === 'circuit') {
    requireArchitecture(architecture, PODEM, 'a circuit');
    const hardware = podemForBlif(problem.blif, problem.file, problem.output);
    return { hardware, solve: hardware.solve };
  }
  requireArchitecture(architecture, MATRIX, problem.kind === 'cover' ? 'a covering problem' : 'a graph');
  const hardware = coprocessor(sizeOf(settingsFor(MATRIX, given)));
  return {
    hardware,
    async solve(link, control) {
      if (problem.kind === 'cover') {
        const found = await hardware.cover(problem.matrix, link, control);
        const { columns, size, weight, lowerBound, optimal, nodes } = found;
        return { ...optimum(found), cover: { columns, size, weight, lowerBound, optimal, nodes } };
      }
      const found = await hardware.colour(problem.graph, link, control);
      const { colors, size, lowerBound, optimal, clique, nodes } = found;
      return { ...optimum(found), coloring: { colors, size, lowerBound, optimal, clique, nodes } };
    },
  };
}
