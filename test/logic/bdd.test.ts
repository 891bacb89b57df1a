import { expect, test } from 'vitest';
import { DiagramLimitError, Diagrams } from '../../core/logic/bdd.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { allVectors } from '../support/plain-circuit.ts';

const POINTS = allVectors(7);

test('operations agree with truth tables, and equal functions are equal nodes', () => {
  const random = new Random(1);
  const diagrams = new Diagrams();
  const nodeOf = (holds) => diagrams.cover(POINTS.filter(holds));
  for (let round = 0; round < 200; round++) {
    const [[f, inF], [g, inG], [h, inH]] = [0, 1, 2].map(() => {
      const cubes = Array.from({ length: 1 + random.below(6) }, () =>
        POINTS[0].replace(/./g, () => random.pick('01--')),
      );
      return [diagrams.cover(cubes), (point) => cubes.some((cube) => cubeContains(cube, point))];
    });
    expect(diagrams.ite(f, g, h)).toBe(nodeOf((point) => (inF(point) ? inG(point) : inH(point))));
    expect(diagrams.takes(f, 1, g)).toBe(POINTS.some((point) => inG(point) && inF(point)));
    expect(diagrams.takes(f, 0, g)).toBe(POINTS.some((point) => inG(point) && !inF(point)));
    expect(inF(diagrams.witness(f, 7))).toBe(true);
    const distance = (a, b) => parseInt(a, 2) ^ parseInt(b, 2);
    const care = POINTS.filter(inG);
    const nearest = (point) => care.reduce((a, b) => (distance(a, point) < distance(b, point) ? a : b));
    expect(diagrams.constrain(f, g)).toBe(nodeOf((point) => inF(nearest(point))));
    expect(diagrams.copy(diagrams, f)).toBe(f);
  }
});

test('a function beyond the limit throws, and the diagrams work again once released', () => {
  const diagrams = new Diagrams(5000);
  const pairs = (count) => {
    let f = 0;
    for (let i = 0; i < count; i++)
      f = diagrams.or(f, diagrams.and(diagrams.variable(i), diagrams.variable(count + i)));
    return f;
  };
  expect(() => pairs(20)).toThrow(DiagramLimitError);
  diagrams.release();
  expect(diagrams.witness(pairs(3), 6)).toBe('001001');
  expect(() => diagrams.spend(1e6)).toThrow(/steps/);
});
