import { ANY_STATE, type Machine } from '../machine/machine.ts';
import { toggles } from '../machine/switching.ts';
import { tableOf } from '../machine/table.ts';
import { embed } from './embed.ts';
import { oneCodeEach, type Encoder } from './encoder.ts';
import { cappedTable, requireAtMost } from './limits.ts';
import { fewestBits } from './plain.ts';

const ID = 'affinity';
const MOST_STATES = 512;

/** Counts how often each state shows each trait. Two states attract each other by the products of their counts. */
class Traits {
  private readonly counts = new Map<number, Map<number, number>>();

  note(trait: number, state: number): void {
    const own = this.counts.get(trait) ?? new Map<number, number>();
    this.counts.set(trait, own.set(state, (own.get(state) ?? 0) + 1));
  }

  addTo(weights: Float64Array[], factor: number): void {
    for (const own of this.counts.values()) {
      const [states, counts] = [[...own.keys()], [...own.values()]];
      for (let a = 0; a < states.length; a++)
        for (let b = 0; b < a; b++)
          weights[states[b]][states[a]] = weights[states[a]][states[b]] += factor * counts[a] * counts[b];
    }
  }
}

/**
 * MUSTANG's two estimates of the common cubes that close codes would give. Fan-out joins present states that raise the
 * same outputs or lead to the same states; fan-in joins next states that the same input literals or states lead to.
 */
export function affinityWeights(machine: Machine): Record<'fanOut' | 'fanIn', Float64Array[]> {
  const [outputs, successors, literals, predecessors] = Array.from({ length: 4 }, () => new Traits());
  for (const row of tableOf(machine).rows) {
    for (let column = 0; column < row.outputs.length; column++)
      if (row.outputs[column] === '1') outputs.note(column, row.from);
    if (row.to === ANY_STATE) continue;
    successors.note(row.to, row.from);
    predecessors.note(row.from, row.to);
    for (let column = 0; column < row.when.length; column++)
      if (row.when[column] !== '-') literals.note(2 * column + Number(row.when[column]), row.to);
  }
  const width = fewestBits(machine.states.length);
  const [fanOut, fanIn] = [0, 1].map(() => machine.states.map(() => new Float64Array(machine.states.length)));
  outputs.addTo(fanOut, 1);
  successors.addTo(fanOut, width / 2);
  literals.addTo(fanIn, 1);
  predecessors.addTo(fanIn, width);
  return { fanOut, fanIn };
}

export const AFFINITY: Encoder = {
  id: ID,
  title: 'Affinity',
  help: 'the fewest bits; states with like fan-in and fan-out get close codes',
  assign(machine, { seed }) {
    requireAtMost(MOST_STATES, machine, ID);
    const names = machine.states.map(({ name }) => name);
    const { fanOut, fanIn } = affinityWeights(machine);
    const weights = fanOut.map((row, a) => row.map((weight, b) => weight + fanIn[a][b]));
    const codes = embed(weights, fewestBits(names.length), [], seed);
    const pairs = names
      .flatMap((_, b) => Array.from({ length: b }, (_, a) => ({ a, b, weight: weights[a][b] })))
      .filter(({ weight }) => weight > 0)
      .sort((one, other) => other.weight - one.weight)
      .map((pair) => ({ ...pair, distance: toggles(codes[pair.a], codes[pair.b]) }));
    const cost = pairs.reduce((sum, { weight, distance }) => sum + weight * distance, 0);
    const total = pairs.reduce((sum, { weight }) => sum + weight, 0);
    return oneCodeEach(machine, codes, [
      cappedTable('Embedding', ['Pairs', 'Weight', 'Weight times distance'], [[pairs.length, total, cost]]),
      cappedTable(
        'Affinities',
        ['State', 'Partner', 'Fan-out weight', 'Fan-in weight', 'Distance'],
        pairs.map(({ a, b, distance }) => [names[a], names[b], fanOut[a][b], fanIn[a][b], distance]),
      ),
    ]);
  },
};
