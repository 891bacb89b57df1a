import { CdclSolver } from '../cdcl.ts';
import { compacted, type Formula, type SatEngine, type SatResult, type SatSettings } from '../formula.ts';
import { DratWriter, type ProofFormat } from '../proof/drat-writer.ts';
import type { SearchMode } from '../restarts.ts';
import { modelOf } from './models.ts';
import { preprocess } from './preprocess.ts';

export interface ProofRequest {
  readonly format: ProofFormat;
  readonly write: (chunk: Uint8Array) => void;
  /** The number in the proof of each variable, or of a new one beyond the formula's; by default its own. */
  readonly nameOf?: (variable: number) => number;
}

export interface CdclSettings extends SatSettings {
  readonly mode?: SearchMode;
  readonly addVariables?: boolean;
  readonly proof?: ProofRequest;
}

export function solveByCdcl(formula: Formula, settings: CdclSettings): SatResult {
  const { seed, mode, conflictLimit, shouldStop, onProgress, addVariables = true } = settings;
  const proof = settings.proof && new DratWriter(settings.proof.format, settings.proof.write);
  const nameOf = settings.proof?.nameOf ?? ((variable) => variable);
  if (proof) proof.nameOf = nameOf;
  const { formula: simplified, eliminated, added, restore } = preprocess(formula, { addVariables, proof, shouldStop });
  const { formula: dense, names } = compacted(simplified);
  if (proof) {
    const proofNames = names.map(nameOf);
    proof.nameOf = (variable) => proofNames[variable];
  }

  const solver = new CdclSolver({ seed, mode, proof });
  solver.addFormula(dense);
  const statistics = (): SatResult['statistics'] => {
    const { conflicts, decisions, propagations, restarts, reductions } = solver.statistics;
    return { conflicts, decisions, propagations, restarts, reductions, eliminated, added };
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
