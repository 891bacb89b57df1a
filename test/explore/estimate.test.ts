import { expect, test } from 'vitest';
import { binaryCode } from '../../core/encoding/plain.ts';
import { estimateCost } from '../../core/explore/estimate.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { resolveOptions } from '../../core/method.ts';
import { randomMachine } from '../support/random-machine.ts';

const options = resolveOptions(SYNTH_OPTIONS, { effort: 'low', target: 'lut4' });

test('codes that equal the outputs save their LUTs; an unreachable state needs none', async () => {
  const shown = ['00', '01', '11', '10'];
  const machine = {
    ...randomMachine(1, { states: 5, inputs: 1 }),
    transitions: shown.flatMap((outputs, from) =>
      [0, 1].map((go) => ({ from, when: `${go}`, to: (from + go) % 4, outputs })),
    ),
  };
  expect(await estimateCost(machine, shown, options)).toMatchObject({ luts: 2, depth: 1 });
  expect(await estimateCost(machine, ['00', '01', '10', '11'], options)).toMatchObject({ luts: 3, depth: 1 });
  await expect(estimateCost(machine, ['00', '01', '10'], options)).rejects.toThrow("state 's3' has no code");
});

test('an estimate repeats, and is near the proved cost', async () => {
  const machine = randomMachine(3, { states: 12 });
  const codes = machine.states.map((_, state) => binaryCode(state, 4));
  const estimate = await estimateCost(machine, codes, options);
  expect(await estimateCost(machine, codes, options)).toEqual(estimate);
  const { cost } = await synthesize(machine, { ...options, encoding: 'binary' });
  expect(Math.abs(estimate.luts / cost.luts - 1)).toBeLessThan(0.25);
});
