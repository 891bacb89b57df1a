import { expect, it } from 'vitest';
import { mycielskiGraph } from '../../support/problems.ts';
import { jsonLines, workplace } from './cli.ts';

const dimacs = ({ vertices, edges }) =>
  `p edge ${vertices} ${edges.length}\n${edges.map(([a, b]) => `e ${a + 1} ${b + 1}\n`).join('')}`;

it('covers a matrix, by the names of its columns', async () => {
  const { fsmforge } = workplace({ 'm.csv': 'A,B,C\n1,0,1\n0,1,1\nweights,1,1,3\n', 'bad.txt': '10\n00\n' });
  expect((await fsmforge('cover', 'm.csv')).stdout).toBe('m.csv: 2 columns of weight 2 (optimal)\nA B\n');
  expect(jsonLines(await fsmforge('cover', 'm.csv', '--json'))).toMatchObject([
    { size: 2, optimal: true, columns: [1, 2] },
  ]);
  expect(await fsmforge('cover', 'bad.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.txt:2:1'),
  });
});

it('colours a graph, and at its time limit gives the best colouring with a bound', async () => {
  const { fsmforge } = workplace({ 'ring.col': dimacs(mycielskiGraph(3)), 'hard.col': dimacs(mycielskiGraph(9)) });
  expect((await fsmforge('color', 'ring.col')).stdout).toContain('ring.col: 3 colours (optimal)');
  const [stopped] = jsonLines(await fsmforge('color', 'hard.col', '--time-limit', '0.3', '--json'));
  expect(stopped).toMatchObject({ size: 9, optimal: false, colors: { length: 383 } });
  expect(stopped.lowerBound).toBeLessThan(9);
});

it('names a vector that no cube holds', async () => {
  const { fsmforge } = workplace({ 'cubes.txt': '1-\n01\n' });
  expect((await fsmforge('tautology', 'cubes.txt')).stdout).toBe('cubes.txt: not a tautology: no cube holds 00\n');
});
