import { expect, test } from 'vitest';
import { provedCircuit } from '../../core/explore/proof.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE, rowsByState } from '../../core/machine/machine.ts';
import { cubesMeet, withColumn } from '../../core/logic/cube.ts';
import { resolveOptions } from '../../core/method.ts';
import { COLLECTIONS } from '../../core/structures/collections.ts';
import { TWOFOLD } from '../../core/structures/twofold.ts';
import { randomMachine } from '../support/random-machine.ts';
import { lutsByBlock, machineOf, partOf, built } from './support.ts';

const STRUCTURES = ['collections', 'twofold', 'decomposed'];

/** A random machine, with added rows that overlap others: each gives one output, where no row says otherwise. */
function awkwardMachine(seed, leastStates) {
  const random = new Random(seed, 1);
  const [inputs, outputs] = [random.below(7), random.below(5)];
  const machine = randomMachine(seed, {
    states: leastStates + random.below(12),
    inputs,
    outputs,
    gaps: random.pick([0, 0.3, 0.6]),
  });
  for (let tries = 0; tries < 12 * Math.sign(outputs); tries++) {
    const row = {
      from: random.below(machine.states.length + 1) - 1,
      when: Array.from({ length: inputs }, () => random.pick('01--')).join(''),
      to: ANY_STATE,
      outputs: withColumn('-'.repeat(outputs), random.below(outputs), random.pick('01')),
    };
    const others = rowsByState(machine)[row.from] ?? machine.transitions;
    if (others.every((other) => !cubesMeet(other.when, row.when) || cubesMeet(other.outputs, row.outputs)))
      machine.transitions.push(row);
  }
  return machine;
}

test.each(STRUCTURES)('%s is proved on random machines, and its diagram counts every LUT', async (structure) => {
  for (let seed = 0; seed < 60; seed++) {
    const hasOwnCodes = structure === 'decomposed';
    const encoding = hasOwnCodes ? 'auto' : ['binary', 'one-hot', 'johnson', 'gray'][seed % 4];
    const lutInputs = 4 + (seed % 3);
    const design = await built(awkwardMachine(seed, hasOwnCodes ? 3 : 1), {
      structure,
      encoding,
      target: `lut${lutInputs}`,
    });
    const { luts } = design.circuit;
    expect(
      Object.values(lutsByBlock(design)).reduce((sum, count) => sum + count),
      `seed ${seed}`,
    ).toBe(luts.length);
    expect(luts.filter(({ fanins }) => fanins.length > lutInputs)).toEqual([]);
    const { blocks, wires } = partOf(design, 'Block diagram');
    expect(blocks.map(({ name }) => name)).toEqual(expect.arrayContaining(wires.flatMap(({ from, to }) => [from, to])));
  }
});

test.each(STRUCTURES)('%s is a start that the optimiser can improve', async (structure) => {
  const machine = randomMachine(1, { states: 6, inputs: 3, outputs: 3, gaps: 0.2 });
  const options = { structure, goal: 'area', effort: 'low', target: 'lut4' };
  const first = await synthesize(machine, { ...options, asPublished: true });
  expect((await synthesize(machine, options)).cost.luts).toBeLessThan(first.cost.luts);
  expect([first.structure, partOf(first, 'Block diagram').kind]).toEqual([structure, 'blocks']);
});

test.each([COLLECTIONS, TWOFOLD])(
  '$id takes codes with free bits, and leaves an output to its register',
  ({ build }) => {
    const machine = machineOf(['a', 'b', 'c'], ['0 a a 10', '1 a b 11', '0 b c 01', '1 b a 00', '- c b 01']);
    const assignment = { machine, classes: [[0], [1], [2]], codes: ['1-', '00', '01'], outputBits: new Map([[0, 0]]) };
    const made = build(assignment, { lutInputs: 4 });
    expect(partOf(made, 'Output collections').rows.map((row) => row[2])).toEqual(['-0', '-1']);
    const firstRegister = 3;
    const network = { ...made.network, drivers: made.network.drivers.with(0, firstRegister) };
    expect(provedCircuit(machine, made.classes, network, resolveOptions(SYNTH_OPTIONS, {})).states).toBe(3);
  },
);
