import { findMethod, resolveOptions } from '../method.ts';
import { clauseCount, compacted, normalised, satisfies, type Formula } from '../solvers/formula.ts';
import type { Accelerator, Architecture, Link, Outcome, RunControl, Settings } from './architecture.ts';
import { MeteredLink, modelLink } from './metered-link.ts';

export type GivenSettings = Partial<Record<string, number | string | boolean>>;

export interface AcceleratorRun extends Outcome {
  readonly traffic: MeteredLink['traffic'];
  readonly transcript: MeteredLink['transcript'];
}

/** An accelerator for a formula, and the way back from its variables to the formula's. */
export interface Prepared {
  readonly formula: Formula;
  /** None if the formula has no clause or an empty one, which needs no search. */
  readonly accelerator?: Accelerator;
  readonly names: Int32Array;
}

export function settingsFor({ options }: Architecture, { seed = 1, ...given }: GivenSettings): Settings {
  for (const id of Object.keys(given)) findMethod(options, id, 'option');
  return { ...resolveOptions<Settings>(options, given as Partial<Settings>), seed: Number(seed) };
}

const hasEmptyClause = ({ starts }: Formula): boolean => starts.some((start, clause) => start === starts[clause + 1]);

export function prepare(architecture: Architecture, formula: Formula, given: GivenSettings = {}): Prepared {
  const settings = settingsFor(architecture, given);
  const { formula: tidy, names } = compacted(normalised(formula));
  if (clauseCount(tidy) === 0 || hasEmptyClause(tidy)) return { formula, names };
  return { formula, names, accelerator: architecture.build(tidy, settings) };
}

/** Solves the formula on the model, or over another link. A model that does not satisfy it is never returned. */
export async function runPrepared(
  { formula, accelerator, names }: Prepared,
  control: RunControl = {},
  link?: Link,
): Promise<AcceleratorRun> {
  const metered = new MeteredLink(link ?? modelLink(accelerator?.model(control) ?? ((request) => request)));
  const trivial: Outcome = { answer: hasEmptyClause(formula) ? 'unsat' : 'sat', cycles: 0 };
  const { model: found = [], ...outcome } = (await accelerator?.solve(metered, control)) ?? trivial;
  const run = { ...outcome, traffic: metered.traffic, transcript: metered.transcript };
  if (outcome.answer !== 'sat') return run;
  const trueOnes = new Set(found.filter((literal) => literal > 0).map((literal) => names[literal]));
  const model = Array.from({ length: formula.variables }, (_, at) => (trueOnes.has(at + 1) ? at + 1 : -at - 1));
  if (!satisfies(formula, model)) throw new Error('the accelerator gave a model that does not satisfy the formula');
  return { ...run, model };
}
