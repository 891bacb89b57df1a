import { findMethod, resolveOptions } from '../method.ts';
import { clauseCount, compacted, normalised, type Formula } from '../solvers/formula.ts';
import { checkedModel, renamedModel } from '../solvers/sat/models.ts';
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
  const { formula: tidy, names } = compacted(normalised(formula));
  const settings = settingsFor(architecture, { ...architecture.defaultsFor?.(tidy), ...given });
  if (clauseCount(tidy) === 0 || hasEmptyClause(tidy)) return { formula, names };
  return { formula, names, accelerator: architecture.build(tidy, settings) };
}

/** A model that does not satisfy the formula is never returned. */
export async function solvePrepared(
  { formula, accelerator, names }: Prepared,
  link: Link,
  control: RunControl,
): Promise<Outcome> {
  const trivial: Outcome = { answer: hasEmptyClause(formula) ? 'unsat' : 'sat', cycles: 0 };
  const { model: found = [], ...outcome } = (await accelerator?.solve(link, control)) ?? trivial;
  if (outcome.answer !== 'sat') return outcome;
  const trueOnes = new Set(found);
  const used = Array.from({ length: names.length - 1 }, (_, at) => (trueOnes.has(at + 1) ? at + 1 : -at - 1));
  return { ...outcome, model: checkedModel(formula, renamedModel(used, names, formula)) };
}

/** A link to the hardware's model; without hardware, one that is never used. */
export function linkToModel(hardware: Pick<Accelerator, 'model'> | undefined, control: RunControl): Link {
  return modelLink(hardware?.model(control) ?? ((request) => request));
}

/** Solves the formula on the model, or over another link, and records what crosses. */
export async function runPrepared(prepared: Prepared, control: RunControl = {}, link?: Link): Promise<AcceleratorRun> {
  const metered = new MeteredLink(link ?? linkToModel(prepared.accelerator, control));
  const outcome = await solvePrepared(prepared, metered, control);
  return { ...outcome, traffic: metered.traffic, transcript: metered.transcript };
}
