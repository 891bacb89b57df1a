import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMachine } from '../../../core/formats/formats.ts';
import { ANY_STATE, columnCount, reachableStates, unnamedPorts } from '../../../core/machine/machine.ts';
import { minimize } from '../../../core/machine/minimize/minimize.ts';
import { OptionError } from '../../../core/method.ts';
import { lacksShared, SHARED } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';
import {
  disguised,
  flatTable,
  machineOf,
  overlappingMachine,
  rowsConflict,
  someMachineFits,
  withCopies,
} from './machines.ts';

const SLOW = { timeout: 60_000 };

/** Vector by vector: each class is closed, and specifies what its members do, no less and no more. */
function faultsOf(original, { machine, classes }) {
  const faults = [];
  const [before, after] = [flatTable(original), flatTable(machine)];
  if (!classes[machine.reset].includes(original.reset)) faults.push('reset');
  if (machine.transitions.some((a) => machine.transitions.some((b) => rowsConflict(a, b)))) faults.push('conflict');
  if (new Set(machine.states.map(({ name }) => name)).size !== classes.length) faults.push('names');
  if (reachableStates(machine).length !== classes.length) faults.push('unreachable');
  classes.forEach((members, state) =>
    after[state].forEach(({ to, outputs }, vector) => {
      const wanted = members.map((member) => before[member][vector]);
      const targets = wanted.map((entry) => entry.to).filter((target) => target !== ANY_STATE);
      const closed = targets.length > 0 ? targets.every((target) => classes[to]?.includes(target)) : to === ANY_STATE;
      if (!closed) faults.push(`next state of ${state} on ${vector}`);
      [...outputs].forEach((value, column) => {
        const values = wanted.map((entry) => entry.outputs[column]).filter((other) => other !== '-');
        if (values.length > 0 ? values.some((other) => other !== value) : value !== '-')
          faults.push(`output ${column} of ${state} on ${vector}`);
      });
    }),
  );
  return faults;
}

/** One more input, which sends every state to the same one; some states say so in a row of their own too. */
function completeWithSharedRow(seed) {
  const base = withCopies(randomMachine(seed, { states: 2 + (seed % 3), inputs: 1, outputs: 1 }), 2, seed);
  const shared = { from: ANY_STATE, when: '1-', to: seed % base.states.length, outputs: '0' };
  const repeats = base.states.map((_, from) => ({ ...shared, from })).filter(({ from }) => (seed >> from) & 1);
  const own = base.transitions.map((row) => ({ ...row, when: `0${row.when}` }));
  return { ...base, inputs: unnamedPorts('x', 2), transitions: [shared, ...repeats, ...own] };
}

describe('against brute force', () => {
  test.each([
    ['complete', (seed) => withCopies(randomMachine(seed, { states: 2 + (seed % 4), inputs: 2, outputs: 1 }), 2, seed)],
    ['complete, with a row for every state', completeWithSharedRow],
    ['gapped', (seed) => randomMachine(seed, { states: 3 + (seed % 3), inputs: 2, outputs: 1, gaps: 0.4 })],
    ['overlapping', (seed) => overlappingMachine(seed, { states: 3 + (seed % 4), inputs: 2, outputs: 2 })],
  ])('no smaller machine exists for a tiny one: %s', SLOW, (_, make) => {
    for (let seed = 0; seed < 250; seed++) {
      const machine = make(seed);
      const result = minimize(machine);
      expect(faultsOf(machine, result), `seed ${seed}`).toEqual([]);
      expect(result.method).toBe('exact');
      expect(someMachineFits(machine, result.states - 1), `seed ${seed}`).toBe(false);
      if (result.states <= 3) expect(someMachineFits(machine, result.states), `seed ${seed}`).toBe(true);
    }
  });

  test('at every work limit the result covers the original, and the bounds hold the minimum', SLOW, () => {
    const seen = { heuristic: 0, improved: 0, overlapping: 0 };
    for (let seed = 0; seed < 120; seed++) {
      const machine = overlappingMachine(seed, { states: 8 + (seed % 10), inputs: 2 + (seed % 3), outputs: 2 });
      const best = minimize(machine);
      expect(faultsOf(machine, best), `seed ${seed}`).toEqual([]);
      seen.overlapping += best.classes.flat().length > best.reachable;
      for (const workLimit of [0, 300, 3000, 20_000]) {
        const result = minimize(machine, { workLimit });
        expect(faultsOf(machine, result), `seed ${seed}`).toEqual([]);
        expect(result.lowerBound).toBeLessThanOrEqual(best.states);
        expect(result.states).toBeGreaterThanOrEqual(best.lowerBound);
        expect(result.method).toBe(result.states === result.lowerBound ? 'exact' : 'heuristic');
        seen.heuristic += result.method === 'heuristic';
        seen.improved += best.states < result.states;
      }
    }
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
  });
});

test.skipIf(lacksShared())('no benchmark has more states than the reference, however it is written', SLOW, () => {
  const lines = readFileSync(join(SHARED, 'benchmarks/reference.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(lines).toHaveLength(53);
  for (const [name, reference] of lines.map((line) => line.split('\t'))) {
    const file = join(SHARED, `benchmarks/kiss2/${name}.kiss2`);
    const { machine } = readMachine(readFileSync(file), file);
    const result = minimize(machine);
    expect(result.states, name).toBeLessThanOrEqual(Number(reference));
    expect(result.method, name).toBe('exact');
    if (columnCount(machine.inputs) <= 8) expect(faultsOf(machine, result), name).toEqual([]);
    for (const seed of [1, 2, 3]) expect(minimize(disguised(machine, seed)).states, name).toBe(result.states);
  }
});

test.each([0, 0.1])('finds the 500 states in four copies of each, over 40 inputs with gaps of %s', SLOW, (gaps) => {
  const machine = withCopies(randomMachine(1, { states: 500, inputs: 40, outputs: 36 }), 4, 1, gaps);
  const result = minimize(machine);
  expect(result.reachable).toBeGreaterThan(1800);
  expect(result).toMatchObject({ states: 500, method: 'exact' });
});

test('a minimal machine is returned as it is', () => {
  const machine = machineOf('00 a b 0', '01 a b 0', '1- a a 0', '-- b a 1');
  expect(minimize(machine).machine).toBe(machine);
});

test('unreachable states go, and the other rows stay as they are', () => {
  const result = minimize(machineOf('0 a a 0', '0 lost b 1', '1 * b -', '0 b a 1'));
  expect(result).toMatchObject({ classes: [[0], [2]], states: 2, reachable: 2 });
  expect(result.machine).toEqual(machineOf('0 a a 0', '1 * b -', '0 b a 1'));
});

test('merged states get few, large rows, and a row for every state stays one row', () => {
  const original = machineOf('1-- * a -', '000 a b 0', '001 a b 0', '01- b a 0', '00- b a 0', '0-- c a 1', '01- a b 0');
  const reachingC = machineOf('1-- * c -', '000 a b 0', '001 a b 0', '01- b a 0', '0-- c a 1');
  expect(minimize(original).machine.transitions).toHaveLength(2);
  expect(minimize(reachingC).machine).toEqual(machineOf('1-- * c -', '0-- c a_b 1', '0-- a_b a_b 0'));
});

test('names and codes stay unique, and ports and defaults stay', () => {
  const plain = machineOf('0 a b 0', '1 a A_B 0', '0 b a 0', '1 b A_B 0', '- A_B a 1');
  const states = plain.states.map((state, i) => ({ ...state, code: ['00', '01', '10'][i] }));
  const { machine } = minimize({ ...plain, states, reset: 1, outputDefaults: '0' });
  expect(machine.states).toEqual([
    { name: 'a_b_2', code: '01' },
    { name: 'A_B', code: '10' },
  ]);
  expect(machine).toMatchObject({ inputs: plain.inputs, outputs: plain.outputs, outputDefaults: '0' });
});

test('takes a machine without inputs, without outputs or without rows', () => {
  expect(minimize(machineOf(' a b 0', ' b c 1', ' c d 0', ' d a 1')).states).toBe(2);
  expect(minimize(machineOf('0 a b ', '1 b a ')).states).toBe(1);
  expect(minimize({ ...machineOf('0 a b 0'), transitions: [] })).toMatchObject({ states: 1, method: 'exact' });
});

test('refuses a wrong work limit', () => {
  expect(() => minimize(machineOf('0 a a 0'), { workLimit: -1 })).toThrow(OptionError);
});
