import { expect, test } from 'vitest';
import { lutFormula } from '../../core/hdl/formula.ts';
import { Random } from '../../core/logic/random.ts';

/** Three-valued simulation, with 0.5 for X. */
function simulate(formula, values) {
  if (formula.kind === 'signal') return formula.inverted ? 1 - values[formula.signal] : values[formula.signal];
  if (formula.kind === 'mux') {
    const [low, high] = [formula.low, formula.high].map((side) => simulate(side, values));
    return low === high ? low : ([low, high][values[formula.select]] ?? 0.5);
  }
  const terms = formula.terms.map((term) => simulate(term, values));
  if (formula.kind === 'xor') return terms.includes(0.5) ? 0.5 : terms.reduce((a, b) => a ^ b);
  return formula.kind === 'and' ? Math.min(...terms) : Math.max(...terms);
}

test('a formula has the value of its table, and is X only where the unknown fan-ins matter', () => {
  const random = new Random(1);
  for (let round = 0; round < 600; round++) {
    const fanins = Array.from({ length: 1 + (round % 6) }, (_, i) => 2 + i);
    const ones = random.fraction();
    const table = Array.from({ length: 1 << fanins.length }, () => +random.chance(ones));
    const formula = lutFormula({ fanins, table: table.join('') });
    for (let trial = 0; trial < 30; trial++) {
      const values = fanins.map(() => random.pick([0, 1, 0, 1, 0.5]));
      const possible = new Set(table.filter((_, m) => values.every((value, i) => value !== 1 - ((m >> i) & 1))));
      expect(simulate(formula, [0, 1, ...values])).toBe(possible.size > 1 ? 0.5 : [...possible][0]);
    }
  }
});
