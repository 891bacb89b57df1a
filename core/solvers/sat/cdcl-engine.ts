import { CdclSolver } from '../cdcl.ts';
import { compacted, type Formula, type SatEngine, type SatResult, type SatSettings } from '../formula.ts';
import type { DratWriter } from '../proof/drat-writer.ts';
import type { SearchMode } from '../restarts.ts';
import { modelOf } from './models.ts';
import { preprocess } from './preprocess.ts';

export interface CdclSettings extends SatSettings {
  readonly mode?: SearchMode;
  /** False leaves out the steps of preprocessing that need new variables, in the formula or in the proof. */
  readonly addVariables?: boolean;
  readonly proof?: DratWriter;
}

export function solveByCdcl(formula: Formula, settings: CdclSettings): SatResult {
  const { seed, mode, conflictLimit, shouldStop, onProgress, proof, addVariables = true } = settings;
  const { formula: simplified, counts, restore } = preprocess(formula, { addVariables, proof, shouldStop });
  const { formula: dense, names } = compacted(simplified);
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

  const values = new Uint8Array(simplified.variables + 1);
  for (let variable = 1; variable < names.length; variable++) values[names[variable]] = Number(solver.value(variable));
  restore(values);
  return { answer, model: modelOf(values, formula.variables), statistics: statistics() };
}

export const CDCL_ENGINE: SatEngine = {
  id: 'cdcl',
  title: 'Clause learning',
  help: 'learns a clause from each conflict, after preprocessing; can prove unsatisfiability in DRAT',
  solve: solveByCdcl,
};
