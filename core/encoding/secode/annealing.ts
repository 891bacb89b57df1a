import { InformationSet, demandOf } from '../../logic/information/information-set.ts';
import { inputValues, codeValues, outputValues, type RowValues } from '../../logic/first-network/row-values.ts';
import { EITHER, ONE, ZERO, type Table } from '../../logic/network.ts';
import type { Random } from '../../logic/random.ts';
import type { Budget } from '../../machine/minimize/budget.ts';
import type { Dichotomies } from './dichotomies.ts';

/** Measures codes for one table by the summed sizes of the supports of all its functions. */
export class SupportCost {
  readonly budget: Budget;
  private readonly table: Table;
  private readonly inputs: readonly RowValues[];
  private readonly outputs: readonly InformationSet[];

  constructor(table: Table, budget: Budget) {
    this.table = table;
    this.budget = budget;
    this.inputs = inputValues(table);
    this.outputs = outputValues(table).map((values) => new InformationSet(demandOf(values)));
  }

  /** Stops counting once the sum is past the limit. */
  of(code: Dichotomies, limit = Infinity): number {
    const { table, budget } = this;
    const columns = code.columns();
    const signals = [...this.inputs, ...codeValues(table, columns, 'from')];
    const nextBits = codeValues(table, columns, 'to').map((values) => new InformationSet(demandOf(values)));
    budget.spend((nextBits.length + this.outputs.length + 1) * CALL_WORK);
    let cost = 0;
    for (const needed of [...nextBits, ...this.outputs])
      if (cost <= limit) cost += needed.support(signals, budget).length;
    return cost;
  }
}

const CALL_WORK = 1000;
const COOLING = 0.7;
/** The share of the work that the published schedule may take, and the temperature of the descent that follows it. */
const HOT_SHARE = 0.25;
const COLD = 0.4;
const MOST_COLD_STEPS_PER_ENTRY = 30;

/**
 * Changes one state's place in one dichotomy, and recovers each lost distinction on another bit. A state that cannot be
 * told apart again takes the old code instead.
 */
function perturbed(from: Dichotomies, random: Random): Dichotomies {
  const code = from.copy();
  const [state, bit] = [random.below(code.states), random.below(code.width)];
  code.set(state, bit, random.pick([ZERO, ONE, EITHER].filter((value) => value !== from.valueAt(state, bit))));
  for (let other = 0; other < code.states; other++) {
    if (other === state || code.telling(state, other) !== 0) continue;
    const places = [...Array(code.width).keys()].flatMap((at) => [
      ...((code.barring(state, other) >> at) & 1 ? [] : [[state, other, at]]),
      ...((code.barring(other, state) >> at) & 1 ? [] : [[other, state, at]]),
    ]);
    const elsewhere = places.filter(([, , at]) => at !== bit);
    if (elsewhere.length === 0) return swapped(from, state, other);
    const [left, right, at] = random.pick(elsewhere);
    code.set(left, at, ZERO);
    code.set(right, at, ONE);
  }
  return code;
}

function swapped(from: Dichotomies, a: number, b: number): Dichotomies {
  const code = from.copy();
  for (const side of [code.zeros, code.ones]) [side[a], side[b]] = [side[b], side[a]];
  return code;
}

export interface Annealed {
  readonly code: Dichotomies;
  /** After each round, the cost of the present code and of the best so far. */
  readonly present: readonly number[];
  readonly best: readonly number[];
}

/** Improves a code in which no two states meet, and keeps it so. */
export function annealCode(initial: Dichotomies, cost: SupportCost, random: Random): Annealed {
  const { budget } = cost;
  let now = { code: initial, cost: cost.of(initial) };
  let best = now;
  const trace = { present: [now.cost], best: [now.cost] };
  if (initial.width === 0) return { code: initial, ...trace };
  const round = (temperature: number, steps: number, reserve: number): void => {
    for (let step = 0; step < steps && budget.left > reserve; step++) {
      const code = perturbed(now.code, random);
      const limit = now.cost - temperature * Math.log(1 - random.fraction());
      const price = cost.of(code, limit);
      if (price <= limit) now = { code, cost: price };
      if (now.cost < best.cost) best = now;
    }
    trace.present.push(now.cost);
    trace.best.push(best.cost);
  };
  // At first a code that is a tenth worse is taken every other time.
  const hottest = (0.1 * now.cost) / Math.LN2;
  const reserve = (1 - HOT_SHARE) * budget.left;
  for (let heat = hottest; heat > 1 && budget.left > reserve; heat *= COOLING)
    round(heat, initial.width * (10 - (9 * Math.log(heat)) / Math.log(hottest)), reserve);
  now = best;
  for (let pass = 0; pass < MOST_COLD_STEPS_PER_ENTRY && !budget.exhausted; pass++)
    round(COLD, initial.width * initial.states, 0);
  return { code: best.code, ...trace };
}
