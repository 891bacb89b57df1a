import { expect, test } from 'vitest';
import { prove, proveSafe } from '../../core/circuit/prove.ts';
import { plainCost, plainNetwork } from '../../core/explore/baselines.ts';
import { optionsFor } from '../../core/explore/options.ts';
import { circuitOf, stateCode } from '../../core/explore/realisation.ts';
import { unusedCodes } from '../../core/explore/safe.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { randomMachine } from '../support/random-machine.ts';

test.each(['binary', 'one-hot'])('the %s baseline of a safe circuit is right and safe', (encoder) => {
  for (const states of [1, 2, 5, 14])
    for (const lutInputs of [4, 6]) {
      const machine = { ...randomMachine(states, { states }), reset: states >> 1 };
      const options = optionsFor(machine, { safe: true, target: `lut${lutInputs}` });
      const network = plainNetwork(machine, encoder, options);
      const circuit = circuitOf(machine, network, options);
      const codes = machine.states.map((_, state) => stateCode(network, state));
      expect(prove(machine, circuit).proven).toBe(true);
      expect(proveSafe(circuit, codes, [...unusedCodes(codes)]).proven).toBe(true);
      expect(circuit.luts.filter(({ fanins }) => fanins.length > lutInputs)).toEqual([]);
    }
});

test.each([{}, { safe: true }, { encoding: 'gray' }, { mapping: 'information' }])(
  'the baselines do not depend on the starts that race: %o',
  async (given) => {
    const machine = randomMachine(3, { states: 7 });
    const { baselines } = await synthesize(machine, { ...given, asPublished: true });
    const options = optionsFor(machine, { safe: given.safe });
    expect(baselines.binary).toEqual(plainCost(machine, 'binary', options));
    expect(baselines.oneHot).toEqual(plainCost(machine, 'one-hot', options));
  },
);
