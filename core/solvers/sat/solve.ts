import { findMethod, resolveOptions } from '../../method.ts';
import { compacted, type Formula, formulaOf, isSparse, MAX_VARIABLE } from '../formula.ts';
import type { SatResult, SatSettings, SatStatistics } from '../formula.ts';
import { checkProof } from '../proof/check.ts';
import { DratWriter } from '../proof/drat-writer.ts';
import { type CdclSettings, solveByCdcl } from './cdcl-engine.ts';
import { countModels } from './counting.ts';
import { SAT_ENGINES } from './engines.ts';
import { eachModel, GuidedSearch, Stopped } from './guided-search.ts';
import { checkedModel, modelOf, renamedModel } from './models.ts';
import { checkSatOptions, type SatOptions, satOptions } from './options.ts';

export interface SatControl {
  /** Asked many times a second; true ends the work with `unknown`. */
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (statistics: SatStatistics) => void;
  /** Asks for a DRAT proof, and gets it piece by piece. */
  readonly onProof?: (chunk: Uint8Array) => void;
  /** With `all`, gets each model as it is found, in place of the solution's `models`. */
  readonly onModel?: (model: number[]) => void;
}

export interface SatSolution extends SatResult {
  /** The engine that gave the answer. */
  readonly engine: string;
  /** In decimal: with `count` the number of models, and with `all` the number listed. */
  readonly count?: string;
  /** With `all`: whether every model was listed. */
  readonly complete?: boolean;
  readonly models?: number[][];
  /** With `check` and `unsat`: true, as a proof that fails is an error. */
  readonly proofChecked?: boolean;
}

/** How one of several searches of the same formula differs from the others. */
export type CdclVariant = Pick<CdclSettings, 'mode' | 'addVariables'>;

type Outcome = Omit<SatSolution, 'engine'>;

/** A formula as it was given, and over the variables that it uses. */
interface Problem {
  readonly whole: Formula;
  readonly formula: Formula;
  readonly names: Int32Array;
}

export function asFormula(given: Formula | readonly (readonly number[])[]): Formula {
  return 'starts' in given ? given : formulaOf(given);
}

/** Decides a formula, or counts or lists its models, on this thread. Every model is checked against the formula. */
export function solve(
  formula: Formula | readonly (readonly number[])[],
  options: Partial<SatOptions> = {},
  control: SatControl = {},
): SatSolution {
  const resolved = resolveOptions<SatOptions>(satOptions(SAT_ENGINES), options);
  checkSatOptions(resolved, control.onProof !== undefined);
  return solveResolved(asFormula(formula), resolved, control);
}

export function solveResolved(
  whole: Formula,
  options: SatOptions,
  control: SatControl,
  variant: CdclVariant = {},
): SatSolution {
  const { engine, seed } = options;
  const { shouldStop, onProgress } = control;
  const settings = { seed, conflictLimit: options.conflictLimit || undefined, shouldStop, onProgress };
  const problem = { whole, ...compacted(whole) };
  if (options.count) return { engine, ...count(problem, settings) };
  if (options.all) return { engine, ...list(problem, settings, options.maxModels, control.onModel) };
  const outcome =
    engine === 'cdcl'
      ? decideAndProve(problem, { ...settings, ...variant }, options, control.onProof)
      : findMethod(SAT_ENGINES, engine, 'engine').solve(problem.formula, settings);
  if (outcome.answer !== 'sat') return { engine, ...outcome };
  return { engine, ...outcome, model: checkedModel(whole, renamedModel(outcome.model ?? [], problem.names, whole)) };
}

function decideAndProve(
  { whole, formula, names }: Problem,
  settings: CdclSettings,
  { check, proofFormat }: SatOptions,
  onProof: SatControl['onProof'],
): Outcome {
  if (!check && !onProof) return solveByCdcl(formula, settings);
  const chunks: Uint8Array[] = [];
  const write = (chunk: Uint8Array): void => {
    if (check) chunks.push(chunk);
    onProof?.(chunk);
  };
  const proof = new DratWriter(onProof ? proofFormat : 'binary', write, names, whole.variables);
  // New variables need numbers beyond the formula's; preprocessing's limits keep them far fewer than this leaves.
  const result = solveByCdcl(formula, { ...settings, proof, addVariables: whole.variables < MAX_VARIABLE / 2 });
  if (!check || result.answer !== 'unsat') return result;
  const { verdict, fault, lemmas, neededLemmas } = checkProof(whole, joined(chunks), settings);
  if (fault) throw new Error(`the solver's proof fails at step ${fault.line}: ${fault.message}`);
  const statistics = { ...result.statistics, lemmas, neededLemmas };
  return verdict === 'verified'
    ? { answer: 'unsat', proofChecked: true, statistics }
    : { answer: 'unknown', statistics };
}

/** Empties the list as it goes, so that a large proof is not held twice. */
function joined(chunks: Uint8Array[]): Uint8Array {
  let at = chunks.reduce((length, chunk) => length + chunk.length, 0);
  const bytes = new Uint8Array(at);
  for (let chunk = chunks.pop(); chunk; chunk = chunks.pop()) bytes.set(chunk, (at -= chunk.length));
  return bytes;
}

/** Counts and lists are over all variables, used or not, unless models leave the unused ones out. */
function enumerated({ whole, formula }: Problem): Formula {
  return isSparse(whole) ? formula : whole;
}

function count(problem: Problem, settings: SatSettings): Outcome {
  const search = new GuidedSearch(problem.formula, settings);
  const unused = enumerated(problem).variables - problem.formula.variables;
  try {
    const models = search.begin() ? countModels(search) << BigInt(unused) : 0n;
    return { answer: models > 0n ? 'sat' : 'unsat', count: models.toString(), statistics: search.statistics };
  } catch (error) {
    if (error instanceof Stopped) return { answer: 'unknown', statistics: search.statistics };
    throw error;
  }
}

function list(problem: Problem, settings: SatSettings, maxModels: number, onModel: SatControl['onModel']): Outcome {
  const { whole, names } = problem;
  const formula = enumerated(problem);
  const search = new GuidedSearch(formula, settings);
  const models: number[][] = [];
  let listed = 0;
  const outcome = (answer: SatResult['answer'], complete: boolean): Outcome => ({
    answer,
    count: String(listed),
    complete,
    ...(!onModel && { models }),
    statistics: search.statistics,
  });
  try {
    if (!search.begin()) return outcome('unsat', true);
    for (const walk = eachModel(search); !walk.next().done;) {
      const found = modelOf(search.model, formula.variables);
      const model = checkedModel(whole, formula === whole ? found : renamedModel(found, names, whole));
      if (onModel) onModel(model);
      else models.push(model);
      if (++listed === maxModels) return outcome('sat', false);
    }
    return outcome('sat', true);
  } catch (error) {
    if (error instanceof Stopped) return outcome('unknown', false);
    throw error;
  }
}
