import { Random } from '../../logic/random.ts';
import type { Machine } from '../../machine/machine.ts';
import { Budget } from '../../machine/minimize/budget.ts';
import { Compatibility } from '../../machine/minimize/compatibility.ts';
import { PackedTable } from '../../machine/minimize/packed-table.ts';
import { tableOf } from '../../machine/table.ts';
import { findMethod } from '../../method.ts';
import { declined, oneCodeEach, type Assignment, type Encoder } from '../encoder.ts';
import { PLAIN_ENCODERS } from '../plain.ts';
import { SupportCost, annealCode } from './annealing.ts';
import { MOST_STATES, allAtoms, analyseFlows, leftOf, rightOf, type Atom } from './atoms.ts';
import { findClusters } from './clusters.ts';
import { constructCode, firstAlike, type Plan } from './construction.ts';
import { MOST_BITS } from './dichotomies.ts';
import { predictOneHot } from './one-hot.ts';
import { analysisParts, annealingPart, codeParts, predictionPart } from './working.ts';

const MOST_ROWS = 2500;
/** The analysis visits the pairs of rows for each output. */
const MOST_ROW_PAIRS = 200_000_000;
const ANNEALING_WORK = 30_000_000;
/** How many clusters are merged one by one, in each try. Fewer give shorter codes. */
const LEADING_CLUSTERS = [Infinity, 4, 2, 1, 0];
const MOST_STATES_FOR_EVERY_TRY = 64;

function plansFor(states: number, needed: readonly Atom[], clusters: number): Plan[] {
  const alike = firstAlike(states, needed);
  if (states > MOST_STATES_FOR_EVERY_TRY) return [{ leading: 1, leaders: alike }];
  const apart = [...alike.keys()];
  const counts = [...new Set(LEADING_CLUSTERS.map((leading) => Math.min(leading, clusters)))];
  const groupings = new Set(alike).size < states ? [alike, apart] : [apart];
  return groupings.flatMap((leaders) => counts.map((leading) => ({ leading, leaders })));
}

/** The general method, without the prediction. */
export function informationCodes(machine: Machine, seed: number): Assignment {
  const packed = new PackedTable(machine);
  const compatibility = new Compatibility(packed);
  const needed = allAtoms(packed.states).filter((atom) => !compatibility.holds(leftOf(atom), rightOf(atom)));
  const flows = analyseFlows(tableOf(machine), needed);
  const clusters = findClusters(flows);
  const budget = new Budget(ANNEALING_WORK);
  const built = plansFor(packed.states, needed, clusters.length).flatMap((plan) => {
    const coded = constructCode(machine, packed, needed, clusters, plan);
    if (!coded) return [];
    const cost = new SupportCost(tableOf(coded.machine), budget);
    return [{ ...coded, cost, price: cost.of(coded.code) }];
  });
  if (built.length === 0)
    throw declined(machine, 'secode', `its code would have over ${MOST_BITS} bits`, 'choose another encoding');
  const best = built.reduce((least, one) => (one.price < least.price ? one : least));
  const annealed = annealCode(best.code, best.cost, new Random(seed));
  const assignment = { machine: best.machine, classes: best.classes, codes: annealed.code.cubes() };
  const working = [
    ...analysisParts(machine, flows, clusters),
    annealingPart(annealed),
    ...codeParts(machine, assignment),
  ];
  return { ...assignment, working };
}

export const SECODE: Encoder = {
  id: 'secode',
  title: 'SECODE',
  help: 'distinctions between states that are made or used together share a bit; one-hot where that is predicted to win',
  assign(machine, { lutInputs, seed }) {
    const refuse = (reason: string): Error => declined(machine, 'secode', reason, 'choose another encoding');
    if (machine.states.length > MOST_STATES) throw refuse(`it has over ${MOST_STATES} states`);
    const table = tableOf(machine);
    const mostRows = Math.min(MOST_ROWS, Math.floor(Math.sqrt(MOST_ROW_PAIRS / (table.outputs + 1))));
    if (table.rows.length > mostRows) throw refuse(`it has over ${mostRows} rows`);
    const prediction = predictOneHot(table, lutInputs);
    if (prediction.verdict === 'one-hot') {
      const oneHot = oneCodeEach(machine, findMethod(PLAIN_ENCODERS, 'one-hot', 'encoding').encode(machine));
      return { ...oneHot, working: [predictionPart(prediction), ...codeParts(machine, oneHot)] };
    }
    const { working = [], ...assignment } = informationCodes(machine, seed);
    return { ...assignment, working: [predictionPart(prediction), ...working] };
  },
};
