import { expect, test } from 'vitest';
import { signalLayout } from '../../core/circuit/circuit.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { circuitSwitching, simulatedSwitching } from '../../core/circuit/switching.ts';
import { inputProbabilities } from '../../core/machine/input-probabilities.ts';
import { steadyState } from '../../core/machine/steady-state.ts';
import { chainOf } from '../../core/machine/switching.ts';
import { randomMachine } from '../support/random-machine.ts';

const table = (rows) => readMachine(`.i 2\n.o 1\n${rows.map((row) => `${row} 0\n`).join('')}`, 't.kiss2').machine;
const near = (values) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ['a period', ['-- a b', '-- b c', '-- c a'], [1 / 3, 1 / 3, 1 / 3]],
  ['overlapping rows', ['1- a b', '-1 a b', '00 a a', '-- b a'], [4 / 7, 3 / 7]],
  ['a gap and a free next state', ['11 a b', '00 a a', '01 a *', '-- b a'], [2 / 3, 1 / 3]],
  ['a dead end', ['-- a b', '-- b *'], [1 / 2, 1 / 2]],
  ['two closed classes', ['11 a b', '0- a c', '10 a a', '-- b b', '-- c d', '-- d c'], [0, 1 / 3, 1 / 3, 1 / 3]],
])('the steady state with %s', (_, rows, shares) => {
  expect([...steadyState(chainOf(table(rows), [0.5, 0.5]), 0).shares]).toEqual(near(shares));
});

test('shares whose ratios outgrow a float', () => {
  const step = (state) => new Map().set(Math.max(state - 1, 0), 0.1).set(Math.min(state + 1, 1999), 0.9);
  const chain = Array.from({ length: 2000 }, (_, state) => step(state));
  expect([...steadyState(chain, 0).shares.slice(-2)]).toEqual(near([8 / 81, 8 / 9]));
});

test.each([40, 2000])('the shares of %i random states are stationary', (states) => {
  const chain = chainOf(randomMachine(1, { states }), [0.5, 0.3, 0.8]);
  const { shares, exact } = steadyState(chain, 0);
  const after = new Float64Array(states);
  chain.forEach((edges, from) => edges.forEach((chance, to) => (after[to] += shares[from] * chance)));
  expect(exact).toBe(true);
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 9);
  expect(Math.max(...after.map((share, state) => Math.abs(share - shares[state])))).toBeLessThan(1e-11);
});

test("a bit's probability overrides that of its bus", () => {
  expect(inputProbabilities(randomMachine(1), ' x[0] = 1e-3, x=.2')).toEqual([0.2, 0.2, 0.001]);
  expect(inputProbabilities(randomMachine(1), 'x[2]=1')).toEqual([1, 0.5, 0.5]);
});

test.each([
  ['x', /not NAME=NUMBER/],
  ['x=', /from 0 to 1/],
  ['x=1.5', /from 0 to 1/],
  ['x=0,x=1', /second time/],
  ['go=1', /'go', which is no input/],
])('the probabilities %j are refused', (text, message) => {
  expect(() => inputProbabilities(randomMachine(1), text)).toThrow(message);
});

/** Runs the circuit alone, which is enough for a machine without gaps. */
function countToggles(circuit, ones, cycles) {
  const random = new Random(7);
  let [held, count] = [circuit.registers.map(({ init }) => init), 0];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const values = [0, 1, ...ones.map((one) => Number(random.chance(one))), ...held];
    for (const { fanins, table } of circuit.luts)
      values.push(Number(table[fanins.reduce((entry, signal, at) => entry | (values[signal] << at), 0)]));
    const next = circuit.registers.map((register) => values[register.next]);
    count += next.filter((value, bit) => value !== held[bit]).length;
    held = next;
  }
  return count / cycles;
}

test('the figure of an optimised circuit is what running it shows', async () => {
  const options = { effort: 'low', target: 'lut4', inputProbabilities: 'x[2]=0.2,x[0]=0.7' };
  const design = await synthesize(randomMachine(3, { states: 9 }), options);
  const ones = [0.2, 0.5, 0.7];
  const { switching, switchingEstimated } = circuitSwitching(design);
  expect(switchingEstimated).toBe(false);
  expect(switching).toBeCloseTo(countToggles(design.circuit, ones, 30_000), 1);
  expect(simulatedSwitching(design, ones)).toBeCloseTo(switching, 1);
}, 60_000);

test.each([
  [4, false],
  [20, true],
])('a shift register of %i free bits; estimated: %s', (bits, switchingEstimated) => {
  const machine = table(['-- a a']);
  const shell = { inputs: machine.inputs, registers: [], luts: [], codeBits: bits };
  const { firstRegister } = signalLayout(shell);
  // The first register takes the last input, and each other the one before it.
  const registers = Array.from({ length: bits }, (_, bit) => ({ next: firstRegister + bit - 1, init: 0 }));
  const options = { inputProbabilities: 'x[0]=0.25', seed: 1 };
  const found = circuitSwitching({ machine, circuit: { ...shell, registers }, codes: [['-'.repeat(bits)]], options });
  expect(found.switchingEstimated).toBe(switchingEstimated);
  expect(found.switching / bits).toBeCloseTo(2 * 0.25 * 0.75, switchingEstimated ? 1 : 6);
});

test('an unknown input is refused before the search, whatever the encoding', async () => {
  await expect(synthesize(randomMachine(1), { inputProbabilities: 'go=1' })).rejects.toThrow(/no input/);
});
