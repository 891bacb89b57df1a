import { CdclSolver } from '../cdcl.ts';
import { compacted, type Formula, type SatEngine, type SatResult, type SatSettings } from '../formula.ts';
import type { DratWriter } from '../proof/drat-writer.ts';
import type { SearchMode } from '../restarts.ts';
import { modelOf } from './models.ts';
import { type Preprocessed, preprocess, unprocessed } from './preprocess.ts';

export interface CdclSettings extends SatSettings {
  readonly mode?: SearchMode;
  /** False leaves out the steps of preprocessing that need new variables, in the formula or in the proof. */
  readonly addVariables?: boolean;
  readonly proof?: DratWriter;
}

/** Many large formulas are easy, and take less time to solve than to preprocess. They get a short search first. */
const LARGE_LITERALS = 200_000;
const TRIAL_CONFLICTS = 2000;
/** Above this, the lists by literal would take more time and memory than they are likely to save. */
const HUGE_LITERALS = 4_000_000;

export function solveByCdcl(formula: Formula, settings: CdclSettings): SatResult {
  const { conflictLimit = Infinity, shouldStop, proof, addVariables = true } = settings;
  const { length } = formula.literals;
  if (length > HUGE_LITERALS) return search(unprocessed(formula), formula.variables, settings);
  if (length > LARGE_LITERALS) {
    const brief = { ...settings, proof: undefined, conflictLimit: Math.min(conflictLimit, TRIAL_CONFLICTS) };
    const trial = search(unprocessed(formula), formula.variables, brief);
    if (trial.answer === 'unsat' && proof) return search(unprocessed(formula), formula.variables, settings);
    if (trial.answer !== 'unknown' || conflictLimit <= TRIAL_CONFLICTS || shouldStop?.()) return trial;
  }
  return search(preprocess(formula, { addVariables, proof, shouldStop }), formula.variables, settings);
}

function search({ formula, counts, restore }: Preprocessed, variables: number, settings: CdclSettings): SatResult {
  const { seed, mode, conflictLimit, shouldStop, onProgress, proof } = settings;
  const { formula: dense, names } = compacted(formula);
  proof?.renumber(names);
  const solver = new CdclSolver({ seed, mode, proof });
  solver.addFormula(dense);
  const statistics = (): SatResult['statistics'] => {
    const { conflicts, decisions, propagations, restarts, reductions } = solver.statistics;
    return { conflicts, decisions, propagations, restarts, reductions, ...counts };
  };
  const answer = solver.solve({
    conflictLimit,
    shouldStop: () => {
      onProgress?.(statistics());
      return shouldStop?.() ?? false;
    },
  });
  proof?.flush();
  if (answer !== 'sat') return { answer, statistics: statistics() };

  const values = new Uint8Array(formula.variables + 1);
  for (let variable = 1; variable < names.length; variable++) values[names[variable]] = Number(solver.value(variable));
  restore(values);
  return { answer, model: modelOf(values, variables), statistics: statistics() };
}

export const CDCL_ENGINE: SatEngine = {
  id: 'cdcl',
  title: 'Clause learning',
  help: 'learns a clause from each conflict, after preprocessing; can prove unsatisfiability in DRAT',
  solve: solveByCdcl,
};
