import { expect, test } from 'vitest';
import { codeDistance, countCodes, faceJudge } from '../../core/encoding/faces.ts';
import { nearestCodes } from '../../core/encoding/nearest-codes.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { allVectors } from '../support/plain-circuit.ts';

const points = (cubes) => allVectors(5).filter((code) => cubes.some((cube) => cubeContains(cube, code)));
const randomCodes = (random) =>
  Array.from({ length: 7 }, () =>
    Array.from({ length: 1 + random.below(2) }, () => Array.from({ length: 5 }, () => random.pick('000111-')).join('')),
  );

test('faces, intruders and counts agree with an enumeration', () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 300; seed++) {
    const codes = randomCodes(new Random(seed));
    const own = [...codes[0], ...codes[1]];
    const values = (column) => [...new Set(points(own).map((code) => code[column]))];
    const face = [0, 1, 2, 3, 4].map((column) => (values(column).length > 1 ? '-' : values(column)[0])).join('');
    const intruders = [...codes.keys()].filter((state) =>
      points(codes[state].filter((cube) => !own.includes(cube))).some((code) => cubeContains(face, code)),
    );
    expect(faceJudge(codes)([0, 1])).toEqual({ face, intruders, satisfied: intruders.length === 0 });
    expect(countCodes(codes.flat())).toBe(BigInt(points(codes.flat()).length));
    verdicts.add(intruders.length === 0);
  }
  expect(verdicts.size).toBe(2);
});

test('a merged state does not intrude, and a member without a code satisfies nothing', () => {
  const judge = faceJudge([['00'], ['01'], ['01'], ['1-'], []]);
  expect(judge([0, 1])).toEqual({ face: '0-', intruders: [], satisfied: true });
  expect(judge([0, 4]).satisfied).toBe(false);
});

test('wide codes are counted exactly', () => {
  expect(countCodes(['1'.padEnd(60, '-'), '-1'.padEnd(60, '-'), '0'.repeat(60)])).toBe(3n * 2n ** 58n + 1n);
});

test('the distance between states is that of their nearest codes', () => {
  expect(codeDistance(['000', '1-0'], ['111'])).toBe(1);
});

test("the nearest codes are distinct, and a state's own where they can be", () => {
  expect(nearestCodes([['0-'], ['00'], ['00'], []], 2)).toEqual(['01', '00', '10', '11']);
  expect(nearestCodes([['100'], ['000']], 2, [false, true])).toEqual(['10', '00']);
  expect(() => nearestCodes([[], [], []], 1)).toThrow('3 states need at least 2 bits');
  for (let seed = 0; seed < 100; seed++) {
    const width = 3 + (seed % 5);
    const codes = nearestCodes(randomCodes(new Random(seed)), width);
    expect(new Set(codes.filter((code) => code.length === width && /^[01]+$/.test(code))).size).toBe(7);
  }
});
