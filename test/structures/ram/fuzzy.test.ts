import { expect, test } from 'vitest';
import { cubeContains } from '../../../core/logic/cube.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { FUZZY_EXAMPLE } from './examples.ts';
import { designOf, memoriesOf, partOf } from './support.ts';

const gatesOf = (design) => partOf(design, 'Mixing').rows.map(([, gate]) => gate);

test.each([1, 2, 3])("the paper's example takes 4 address bits, 2 of them fuzzy where it branches", (seed) => {
  const design = designOf(FUZZY_EXAMPLE, 'fuzzy', { seed });
  expect(memoriesOf(design)).toEqual(['RAM 16x14']);
  const fuzzy = partOf(design, 'Address codes').rows.map(([state, code]) => state + code.replace(/[01]/g, ''));
  expect(fuzzy.join(' ')).toBe('s0 s1-- s2-- s3 s4 s5-- s6 s7 s8 s9');
});

test("OR gates suffice for the paper's example", () => {
  expect(gatesOf(designOf(FUZZY_EXAMPLE, 'fuzzy'))).not.toContain('XOR');
});

test('XOR serves where OR cannot: four states in two bits, each of which leads to all', () => {
  const machine = randomMachine(0, { states: 4, inputs: 2, outputs: 0 });
  const transitions = [0, 1, 2, 3].flatMap((from) =>
    ['00', '01', '10', '11'].map((when, step) => ({ from, when, to: (from + step) % 4, outputs: '' })),
  );
  const design = designOf({ ...machine, transitions }, 'fuzzy');
  expect([memoriesOf(design), gatesOf(design)]).toEqual([['RAM 4x2'], ['XOR', 'XOR']]);
});

test("a state's cube holds its stored code and its addresses, and the groups part the states", () => {
  const design = designOf(randomMachine(5, { states: 12 }), 'fuzzy');
  const codes = partOf(design, 'Address codes').rows;
  const cubes = new Map(codes.map(([state, cube]) => [state, cube]));
  const points = [
    ...codes.map(([state, , stored]) => [state, stored]),
    ...partOf(design, 'Input replacement').rows.map((row) => [row[0], row[3]]),
  ];
  expect(points.filter(([state, point]) => !cubeContains(cubes.get(state), point))).toEqual([]);
  const grouped = partOf(design, 'Groups that share addresses').sets.flatMap(({ states }) => states);
  expect(grouped.sort()).toEqual([...cubes.keys()].sort());
});

test('a word is split where the budget or the latency keeps part of it out of the blocks', () => {
  const machine = randomMachine(2, { states: 4, outputs: 20 });
  const layout = (options) => {
    const design = designOf(machine, 'fuzzy', options);
    return [design.circuit.latency, ...memoriesOf(design)];
  };
  expect(layout({})).toEqual([0, 'RAM 16x24']);
  expect(layout({ maxBrams: 1 })).toEqual([1, 'RAM 16x16*', 'RAM in LUTs 16x8']);
  expect(layout({ maxBrams: 2 })).toEqual([1, 'RAM 16x24*']);
  expect(layout({ maxBrams: 2, maxLatency: 0 })).toEqual([0, 'RAM 16x4*', 'RAM in LUTs 16x20']);
});
