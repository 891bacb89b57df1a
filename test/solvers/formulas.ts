import { Random } from '../../core/logic/random.ts';

/** A small formula with all the oddities: units, repeats, tautologies, unused variables, now and then an empty clause. */
export function smallFormula(seed) {
  const random = new Random(seed);
  const variables = 1 + random.below(9);
  const literal = () => (1 + random.below(variables)) * random.pick([1, -1]);
  const size = () => (random.chance(0.001) ? 0 : random.pick([1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 5]));
  const clauses = Array.from({ length: random.below(7 * variables) }, () => Array.from({ length: size() }, literal));
  return { variables, clauses };
}

export function allModels({ variables, clauses }) {
  const models = [];
  for (let bits = 0; bits < 1 << variables; bits++) {
    const isTrue = (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    if (clauses.every((clause) => clause.some(isTrue)))
      models.push(Array.from({ length: variables }, (_, i) => (isTrue(i + 1) ? i + 1 : -i - 1)).join(' '));
  }
  return models.sort();
}
