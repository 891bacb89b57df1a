import { expect, test } from 'vitest';
import { lutsByBlock, machineOf, partOf, built, widthOf } from './support.ts';

// The machine S1 of Barkalov, Titarenko and Mielcarek, "Hardware reduction for LUT-based Mealy FSMs", table 1.
const S1 = machineOf(
  Array.from({ length: 10 }, (_, state) => `a${state + 1}`),
  [
    '------ a1 a2 11000000',
    '1----- a2 a3 00100000',
    '0----- a2 a3 01010000',
    '-1---- a3 a4 11000000',
    '10---- a3 a4 00101000',
    '00---- a3 a3 01010000',
    '------ a4 a5 00000110',
    '--11-- a5 a6 00000110',
    '--10-- a5 a6 00100000',
    '--0-1- a5 a7 01010000',
    '--0-0- a5 a7 00000010',
    '1----- a6 a8 01001000',
    '0-1--- a6 a8 01000001',
    '0-0--- a6 a9 00100000',
    '------ a7 a9 00100000',
    '----1- a8 a10 01010000',
    '----0- a8 a1 01000001',
    '------ a9 a1 00000000',
    '-----1 a10 a4 11000000',
    '-----0 a10 a1 00000000',
  ],
);

test("the paper's example gets its classes, in its order, and its codes", async () => {
  const design = await built(S1, { structure: 'twofold', target: 'lut5' });
  expect(partOf(design, 'Classes of states').sets.map(({ states }) => states.join(' '))).toEqual([
    'a5 a8 a4',
    'a3 a2 a6',
    'a10 a1 a7 a9',
  ]);
  const codes = partOf(design, 'The two codes of each state').rows;
  expect(codes.map((row) => row[3]).join(' ')).toBe('001 01 10 01 10 11 010 11 011 100');
  expect([codes[0][1], codes[9][1]]).toEqual(['0000', '1001']);
  const classes = ['LUTer1', 'LUTer2', 'LUTer3'];
  expect(classes.map((block) => widthOf(design, 'Inputs', block))).toEqual([3, 3, 1]);
  expect(classes.map((block) => widthOf(design, 'LUTerT', block))).toEqual([2, 2, 3]);
  // The paper spends a LUT on every function, 44 in all; here equal functions and plain wires take none.
  const luts = lutsByBlock(design);
  const printed = { LUTerT: 7, LUTer1: 8, LUTer2: 8, LUTer3: 5, LUTerTZ: 8, LUTerY: 8 };
  for (const [block, most] of Object.entries(printed)) expect(luts[block], block).toBeLessThanOrEqual(most);
  expect(design.cost.depth).toBe(4);
});

test("the paper's example gets its output collections, the empty one first", async () => {
  const design = await built(S1, { structure: 'collections' });
  // The paper lists a tenth, y1 y7, which no row of its table gives.
  expect(partOf(design, 'Output collections').rows.map(([, code, outputs]) => `${code} ${outputs}`)).toEqual([
    '0000 00000000',
    '0001 11000000',
    '0010 00100000',
    '0011 01010000',
    '0100 00101000',
    '0101 00000110',
    '0110 00000010',
    '0111 01001000',
    '1000 01000001',
  ]);
  expect(widthOf(design, 'LUTerZ', 'LUTerY')).toBe(4);
  expect(lutsByBlock(design).LUTerY).toBeLessThanOrEqual(8);
});

test('overlapping rows make collections of their own, and free outputs share one', async () => {
  const overlapping = machineOf(['a'], ['1- a a 1-', '0- a a 0-', '-1 a * -1', '-0 * * -0']);
  expect(partOf(await built(overlapping, { structure: 'collections' }), 'Output collections').rows).toHaveLength(4);
  const free = machineOf(['a'], ['1 a a 1-', '0 a a -0']);
  expect(partOf(await built(free, { structure: 'collections' }), 'Output collections').rows).toEqual([
    ['Y1', '', '10'],
  ]);
});

test('a state that tests more inputs than a LUT has is a class by itself', async () => {
  const wide = machineOf(['a', 'b'], ['11111 a b 1', '0---- a a 0', '----- b a 0']);
  const design = await built(wide, { structure: 'twofold', target: 'lut4' });
  expect(partOf(design, 'What each class reads').rows.map((row) => [row[1], row[4]])).toEqual([
    [1, 'no'],
    [1, 'yes'],
  ]);
});
