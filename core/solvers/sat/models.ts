import { type Formula, isSparse, satisfies } from '../formula.ts';

/** The true literals of the variables from 1 on. `values` is by variable, with 1 for true. */
export function modelOf(values: Uint8Array, variables: number): number[] {
  const model = new Array<number>(variables);
  for (let variable = 1; variable <= variables; variable++)
    model[variable - 1] = values[variable] ? variable : -variable;
  return model;
}

/**
 * A model of the compacted formula, in the numbers of the whole one. Unused variables are false, or are left out where
 * they far outnumber the rest.
 */
export function renamedModel(model: readonly number[], names: Int32Array, whole: Formula): number[] {
  const renamed = model.map((literal) => (literal > 0 ? names[literal] : -names[-literal]));
  if (isSparse(whole) || renamed.length === whole.variables) return renamed;
  const values = new Uint8Array(whole.variables + 1);
  for (const literal of renamed) if (literal > 0) values[literal] = 1;
  return modelOf(values, whole.variables);
}

export function checkedModel(formula: Formula, model: number[]): number[] {
  if (!satisfies(formula, model)) throw new Error('the model that was found does not satisfy the formula');
  return model;
}
