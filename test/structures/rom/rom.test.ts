import { expect, test } from 'vitest';
import { synthesize } from '../../../core/explore/synthesize.ts';
import { Random } from '../../../core/logic/random.ts';
import { replaceInputs } from '../../../core/structures/rom/addresses.ts';
import { selectCodes } from '../../../core/structures/rom/select-codes.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { machineOf, partOf } from '../support.ts';

/** Eight states, each of which waits for an input of its own. */
const names = Array.from({ length: 8 }, (_, state) => `s${state}`);
const POLLER = machineOf(
  names,
  names.flatMap((name, state) => {
    const when = (value) => value.padStart(state + 1, '-').padEnd(8, '-');
    return [`${when('0')} ${name} ${name} 0${state & 1}`, `${when('1')} ${name} ${names[(state + 1) % 8]} 10`];
  }),
);

const build = (structure, options, machine = POLLER) =>
  synthesize(machine, { structure, target: 'lut4', effort: 'low', maxBrams: 8, ...options });
const memoryOf = (design) => partOf(design, 'Block diagram').blocks.find(({ kind }) => kind === 'memory').size;

test('rom is one memory over the state and all inputs, and no logic', async () => {
  const design = await build('rom');
  expect(memoryOf(design)).toEqual({ words: 2 ** 11, width: 5, brams: 3 });
  expect(design.cost).toMatchObject({ logicCells: 0, brams: 3, depth: 0 });
  expect(design.circuit.latency).toBe(1);
});

test('rom-mux passes on one input for each state', async () => {
  const design = await build('rom-mux');
  expect(memoryOf(design)).toEqual({ words: 16, width: 5, brams: 1 });
  expect(partOf(design, 'Input replacement').rows[2]).toEqual(['s2', 'x[5]']);
  expect(design.cost.logicCells).toBeLessThanOrEqual(7);
});

test('without latency the memory holds only the state', async () => {
  const design = await build('rom-mux', { maxLatency: 0 });
  expect([design.circuit.latency, memoryOf(design).width]).toEqual([0, 3]);
});

test('too small a budget is told how many blocks are needed', async () => {
  await expect(build('rom', { maxBrams: 2 })).rejects.toThrow(/needs 3 block RAMs, and the budget is 2/);
  await expect(build('rom-mux', { maxBrams: 0 })).rejects.toThrow(/needs 1 block RAM,/);
  const wide = randomMachine(1, { states: 40, inputs: 30 });
  await expect(build('rom', { maxBrams: 4096 }, wide)).rejects.toThrow(/is over 1048576 bits/);
});

test('each input of a state gets a slot, and the select lines leave the codes distinct', () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = new Random(seed);
    const slots = 1 + random.below(4);
    const tested = Array.from({ length: 2 + random.below(15) }, () =>
      random.shuffled([0, 1, 2, 3, 4, 5, 6]).slice(0, random.below(slots + 1)),
    );
    const replacement = replaceInputs(tested, slots);
    expect(replacement.map((inputs) => inputs.filter((input) => input !== undefined).sort())).toEqual(
      tested.map((inputs) => [...inputs].sort()),
    );
    const codeBits = Math.ceil(Math.log2(tested.length));
    const codes = selectCodes(replacement, codeBits).slice(0, codeBits);
    expect(new Set(tested.map((_, state) => codes.map((code) => code[state]).join())).size).toBe(tested.length);
  }
});
