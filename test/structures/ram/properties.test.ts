import { describe, expect, test } from 'vitest';
import { signalLayout } from '../../../core/circuit/circuit.ts';
import { readMachine } from '../../../core/formats/formats.ts';
import { Random } from '../../../core/logic/random.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { asMoore } from './examples.ts';
import { designOf, partOf } from './support.ts';

const OVERLAPPING = `.r b
1-- * a 1--
0-- a b -0-
-1- a * --1
00- b c 0--
0-1 b * -1-
01- b b ---
`;

describe.each(['fuzzy', 'rcu'])('%s', (structure) => {
  test('is proved on random machines, within its budget and as its diagram says', () => {
    for (let seed = 0; seed < 50; seed++) {
      const random = new Random(seed);
      const sizes = { states: 1 + random.below(8), inputs: random.below(5), outputs: random.below(4) };
      const mealy = randomMachine(seed, { ...sizes, gaps: random.pick([0, 0.3]) });
      const isMoore = random.chance(0.5);
      const options = {
        target: random.pick(['lut4', 'lut6', 'ice40', 'xc7']),
        maxBrams: random.below(4),
        registerOutputs: random.chance(0.25),
        maxLatency: random.below(2),
      };
      const design = designOf(isMoore ? asMoore(mealy) : mealy, structure, options);
      const { circuit, cost } = design;
      const { blocks, wires } = partOf(design, 'Block diagram');
      const names = blocks.map(({ name }) => name);
      expect(wires.filter(({ from, to }) => !names.includes(from) || !names.includes(to))).toEqual([]);
      const drawn = blocks.filter(({ size }) => size);
      expect(drawn.map(({ name }) => name).sort()).toEqual(circuit.memories.map(({ name }) => name).sort());
      expect(cost.brams ?? 0).toBeLessThanOrEqual(drawn.reduce((sum, { size }) => sum + size.brams, 0));
      const { firstRegister, firstLut } = signalLayout(circuit);
      if (options.registerOutputs)
        expect(circuit.drivers.filter((signal) => signal < firstRegister || signal >= firstLut)).toEqual([]);
    }
  });

  test('serves overlapping rows together, also after minimising and optimising', () => {
    const { machine } = readMachine(OVERLAPPING, 'overlapping.kiss2');
    for (const asPublished of [true, false])
      expect(designOf(machine, structure, { asPublished, maxBrams: 1 }).cost.brams).toBe(1);
  });
});
