import { type Formula, normalised } from '../formula.ts';
import type { DratWriter } from '../proof/drat-writer.ts';
import { addVariables } from './addition.ts';
import { ClauseStore } from './clause-store.ts';
import { eliminate, type Eliminated, restoreValues } from './elimination.ts';
import { subsume } from './subsumption.ts';
import { fixBySymmetry } from './symmetry.ts';

export interface Preprocessed {
  /** It has a model if the given formula has one. New variables follow the given ones. */
  readonly formula: Formula;
  /** Of variables. */
  readonly counts: { readonly fixedBySymmetry: number; readonly added: number; readonly eliminated: number };
  /** Turns a model of `formula` (by variable, 1 for true) into one of the given formula. */
  readonly restore: (values: Uint8Array) => void;
}

export interface PreprocessSettings {
  readonly addVariables: boolean;
  readonly proof?: DratWriter;
  readonly shouldStop?: () => boolean;
}

const SUBSUMPTION_STEPS = 20_000_000;
const SYMMETRY_STEPS = 20_000_000;
const ADDITION_STEPS = 10_000_000;
const ELIMINATION_STEPS = 60_000_000;
/** The clauses that an elimination may add in the second round, which spares the new variables. */
const LATE_GROWTH = 8;

export function unprocessed(formula: Formula): Preprocessed {
  return { formula, counts: { fixedBySymmetry: 0, added: 0, eliminated: 0 }, restore: () => undefined };
}

export function preprocess(formula: Formula, settings: PreprocessSettings): Preprocessed {
  const store = new ClauseStore(normalised(formula), settings.proof, settings.shouldStop);
  subsume(store, store.steps + SUBSUMPTION_STEPS);
  const fixedBySymmetry = settings.addVariables
    ? fixBySymmetry(store, store.steps + SYMMETRY_STEPS, settings.proof)
    : 0;
  const added = settings.addVariables ? addVariables(store, store.steps + ADDITION_STEPS) : 0;
  const eliminated: Eliminated[] = [];
  const lastStep = store.steps + ELIMINATION_STEPS;
  eliminate(store, { variables: store.variables, growth: 0, lastStep }, eliminated);
  eliminate(store, { variables: store.variables - added, growth: LATE_GROWTH, lastStep }, eliminated);
  const { units, arena } = store;
  const restore = (values: Uint8Array): void => {
    for (let literal = 2; literal < units.length; literal++) if (units[literal]) values[literal >> 1] = ~literal & 1;
    restoreValues(arena.words, eliminated, values);
  };
  return { formula: store.formula(), counts: { fixedBySymmetry, added, eliminated: eliminated.length }, restore };
}
