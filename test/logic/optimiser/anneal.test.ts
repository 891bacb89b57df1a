import { expect, test } from 'vitest';
import { circuitCost } from '../../../core/circuit/cost.ts';
import { TARGETS } from '../../../core/circuit/targets.ts';
import { prove } from '../../../core/circuit/prove.ts';
import { SYNTH_OPTIONS } from '../../../core/explore/options.ts';
import { circuitOf } from '../../../core/explore/realisation.ts';
import { seedNetwork } from '../../../core/explore/seed.ts';
import { unmerged } from '../../../core/machine/reduction.ts';
import { PLAIN_SETTINGS, anneal } from '../../../core/logic/optimiser/anneal.ts';
import { PartialTable } from '../../../core/logic/optimiser/partial-table.ts';
import { Random } from '../../../core/logic/random.ts';
import { resolveOptions } from '../../../core/method.ts';
import { randomMachine } from '../../support/random-machine.ts';

const isRight = (machine, network) =>
  prove(machine, circuitOf(machine, network, resolveOptions(SYNTH_OPTIONS, {}))).proven;

test('first networks are right, and stay right through hot annealing', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const shape = {
      states: 1 + random.below(40),
      inputs: random.below(9),
      outputs: 1 + random.below(5),
      gaps: random.pick([0, 0.3]),
    };
    const machine = randomMachine(seed, shape);
    const { id: target, lutInputs, packing } = random.pick(TARGETS);
    const start = {
      encoder: random.pick(['binary', 'one-hot', 'johnson']),
      mapping: random.pick(['cofactors', 'products']),
      shallow: random.chance(0.5),
    };
    const { table, network } = seedNetwork(unmerged(machine), start, resolveOptions(SYNTH_OPTIONS, { target }));
    expect(isRight(machine, network), `first network ${seed}`).toBe(true);

    const [delayLimit, keepCodes, registerOutputs] = [
      random.pick([Infinity, 2, 3]),
      random.chance(0.3),
      random.chance(0.3),
    ];
    const settings = { ...PLAIN_SETTINGS, lutInputs, packing, delayLimit, keepCodes, registerOutputs, seed };
    const { best, last } = anneal(table, network, { ...settings, work: 8e6, temperatures: [0.5, 0.1] });
    for (const { network: found, cells, delay } of [best ?? last, last]) {
      expect(isRight(machine, found), `annealed network ${seed}`).toBe(true);
      expect(found.luts.every(({ fanins }) => fanins.length >= 1 && fanins.length <= lutInputs)).toBe(true);
      if (keepCodes) expect(found.registers.map(({ code }) => code)).toEqual(network.registers.map(({ code }) => code));
      const { logicCells, depth } = circuitCost(
        circuitOf(machine, found, resolveOptions(SYNTH_OPTIONS, { registerOutputs })),
        packing,
      );
      expect([cells, delay], `cost ${seed}`).toEqual([logicCells, depth]);
    }
    if (best) expect(best.delay).toBeLessThanOrEqual(delayLimit);
  }
});

test('a filled table keeps every entry that was demanded', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 500; trial++) {
    const [careLow, careHigh, low, high] = [random.bits() & random.bits(), random.bits(), random.bits(), random.bits()];
    const table = Object.assign(new PartialTable(), {
      onLow: careLow & low,
      onHigh: careHigh & high,
      offLow: careLow & ~low,
      offHigh: careHigh & ~high,
    });
    if (trial % 2) table.fillSimply(6, random);
    else table.fillAtRandom(random);
    expect([(table.low ^ low) & careLow, (table.high ^ high) & careHigh]).toEqual([0, 0]);
  }
});
