import { expect, test } from 'vitest';
import { pairWeights } from '../../core/encoding/adjacency.ts';
import { embed } from '../../core/encoding/embed.ts';
import { codeDistance } from '../../core/encoding/faces.ts';
import { Random } from '../../core/logic/random.ts';

function ring(states) {
  const order = new Random(states).shuffled(Array(states).keys());
  return order.map((state, place) => ({ members: [state, order[(place + 1) % states]], weight: 1 }));
}
const length = (sets, codes) =>
  sets.reduce((sum, { members: [a, b] }) => sum + codeDistance([codes[a]], [codes[b]]), 0);

test.each([1, 2, 3])('a shuffled ring becomes a Gray cycle (seed %i)', (seed) => {
  expect(length(ring(16), embed(pairWeights(ring(16), 16), 4, [], seed))).toBe(16);
});

test.each([
  [500, 9],
  [40, 70],
])('%i states get distinct, close codes of %i bits, and pins hold', (states, width) => {
  const pins = [undefined, '1'.repeat(width), undefined, '0'.repeat(width)];
  const codes = embed(pairWeights(ring(states), states), width, pins, 1);
  expect(new Set(codes.filter((code) => code.length === width)).size).toBe(states);
  expect([codes[1], codes[3]]).toEqual([pins[1], pins[3]]);
  expect(length(ring(states), codes)).toBeLessThan(1.6 * states + 2 * width);
});

test('the seed decides the result', () => {
  const codes = (seed) => embed(pairWeights(ring(12), 12), 4, [], seed);
  expect(codes(1)).toEqual(codes(1));
  expect(codes(1)).not.toEqual(codes(2));
});

test('with nothing to gain or to move, the codes are still distinct', () => {
  expect(embed([[0]], 0, [], 1)).toEqual(['']);
  expect(embed(pairWeights([], 2), 1, [undefined, '0'], 1)).toEqual(['1', '0']);
  expect(embed(pairWeights(ring(2), 2), 2, ['11', '00'], 1)).toEqual(['11', '00']);
});

test('impossible requests are refused', () => {
  const weights = pairWeights(ring(3), 3);
  expect(() => embed(weights, 1, [], 1)).toThrow('at least 2 bits');
  expect(() => embed(weights, 2, ['0-'], 1)).toThrow('not 2 binary digits');
  expect(() => embed(weights, 2, ['01', '01'], 1)).toThrow('pinned to one code');
});
