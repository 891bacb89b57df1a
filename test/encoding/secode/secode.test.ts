import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allAtoms, analyseFlows, atomOf, leftOf, rightOf } from '../../../core/encoding/secode/atoms.ts';
import { hierarchicalClusters, seedClusters } from '../../../core/encoding/secode/clustering.ts';
import { findClusters } from '../../../core/encoding/secode/clusters.ts';
import { Dichotomies } from '../../../core/encoding/secode/dichotomies.ts';
import { oneHotLuts, predictOneHot, shortestLuts } from '../../../core/encoding/secode/one-hot.ts';
import { SECODE, informationCodes } from '../../../core/encoding/secode/secode.ts';
import { Affinities, colourAtoms } from '../../../core/encoding/secode/twin-graph.ts';
import { synthesize } from '../../../core/explore/synthesize.ts';
import { readMachine } from '../../../core/formats/formats.ts';
import { cubesMeet } from '../../../core/logic/cube.ts';
import { ANY_STATE, unnamedPorts } from '../../../core/machine/machine.ts';
import { unmerged } from '../../../core/machine/reduction.ts';
import { tableOf } from '../../../core/machine/table.ts';
import { SHARED, lacksShared } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';

const CONTEXT = { lutInputs: 5, seed: 1 };
const PUBLISHED = { encoding: 'secode', asPublished: true, effort: 'low' };
const LETTERS = 'abcde';

/** Rows as `INPUTS FROM TO OUTPUTS`, with states named by letters. */
function lettered(text) {
  const rows = text.split(',').map((row) => row.trim().split(' '));
  const state = (name) => (name === '*' ? ANY_STATE : LETTERS.indexOf(name));
  return {
    name: 'example',
    file: 'example.kiss2',
    inputs: unnamedPorts('x', rows[0][0].length),
    outputs: unnamedPorts('y', rows[0][3].length),
    states: [...LETTERS.slice(0, 1 + Math.max(...rows.map((row) => state(row[1]))))].map((name) => ({ name })),
    reset: 0,
    transitions: rows.map(([when, from, to, outputs]) => ({ from: state(from), when, to: state(to), outputs })),
  };
}
const atom = (name) => atomOf(LETTERS.indexOf(name[0]), LETTERS.indexOf(name[1]));
const names = (atoms) => atoms.map((one) => LETTERS[leftOf(one)] + LETTERS[rightOf(one)]);
const part = ({ working }, title) => working.find((one) => one.title.startsWith(title));
const dichotomies = (assignment) =>
  part(assignment, 'Dichotomies')
    .sets.map(({ states, against }) => [states.join(''), against.join('')].sort().join('/'))
    .sort();

// The machines and results of the SECODE thesis; see docs/secode.md.
describe("the thesis's examples", () => {
  const figure53 = lettered(`0 a e 00, 0 b e 00, 0 c e 00, 0 d e 00, 0 e b 01,
    1 a d 11, 1 b c 01, 1 c d 11, 1 d a 10, 1 e c 01`);
  const flows = analyseFlows(tableOf(figure53), allAtoms(5));

  test('figure 5.6: the supports under the atomic encoding', () => {
    const text = (support) => [...support.inputs.map(() => 'i'), ...names(support.atoms)].join(' ');
    const next = ['de', 'bd de', 'ad cd', 'i', 'i', 'i', 'ae be ce de', 'ab ae bc ce', 'i', 'i'];
    expect([...flows.next.values()].map(text)).toEqual(next);
    expect(flows.outputs.map(text)).toEqual(['i ab ae bc bd ce de', 'i ad ae bd be cd ce de']);
  });

  test('5.3.1: the atoms that need only the input form a cluster', () => {
    const clusters = findClusters(flows).filter(({ kind }) => kind === 'next state');
    expect(names(clusters[0].atoms)).toEqual(['ae', 'bc', 'bd', 'ce', 'de']);
  });

  test('figure 5.7: two bits, and one code for a and c', () => {
    const assignment = SECODE.assign(figure53, CONTEXT);
    expect(dichotomies(assignment)).toEqual(['abc/de', 'acd/be']);
    expect(assignment.classes).toEqual([[0, 2], [1], [3], [4]]);
  });

  test('figure 4.1: two bits, and one code for b and e', () => {
    const machine = lettered(`00 a d 01, 01 a a 00, 10 a c 11, 11 a b 10, 00 b a 11, 01 b d 10, 10 b a 11, 11 b d 10,
      00 c d 11, 01 c a 11, 10 c d 11, 11 c a 11, 00 d a 01, 01 d d 01, 10 d e 11, 11 d c 11,
      00 e a 11, 01 e d 10, 10 e a 11, 11 e d 10`);
    expect(dichotomies(informationCodes(machine, 1))).toEqual(['abe/cd', 'ad/bce']);
  });

  test('figure 5.13: its distinctions fit two bits', () => {
    const code = new Dichotomies(5);
    const atoms = 'ab ad be de ac bc cd ce'.split(' ').map(atom);
    colourAtoms(code, atoms);
    expect(code.width).toBe(2);
    expect(atoms.filter((one) => code.telling(leftOf(one), rightOf(one)) === 0)).toEqual([]);
  });

  test('5.5.1: the estimates of size', () => {
    expect([1, 2, 5, 6, 12].map((support) => oneHotLuts(support, 5))).toEqual([0, 1, 1, 2, 5]);
    expect([1, 2, 5, 6, 12].map((support) => shortestLuts(support, 5))).toEqual([0, 1, 1, 2, 10]);
  });

  test
    .skipIf(lacksShared())
    .each([
      ...['planet', 's510', 's820', 'mark1'].map((name) => [name, 'one-hot']),
      ...['bbara', 'dk512', 'tbk', 'tma'].map((name) => [name, 'shortest']),
      ...['bbsse', 's1', 'sand'].map((name) => [name, 'uncertain']),
    ])('table 6.1: %s is %s', (name, verdict) => {
    const { machine } = readMachine(readFileSync(`${SHARED}/benchmarks/kiss2/${name}.kiss2`), `${name}.kiss2`);
    expect(predictOneHot(tableOf(unmerged(machine).machine), 5).verdict).toBe(verdict);
  });
});

test('affinity decides between places that realise as much', () => {
  for (const [partner, bits] of [
    ['ab', 0b01],
    ['bc', 0b10],
  ]) {
    const code = new Dichotomies(5);
    const affinities = new Affinities([{ atoms: [atom(partner), atom('de')], weight: 1 }]);
    for (const name of ['ab', 'ac', 'bc', 'de']) colourAtoms(code, [atom(name)], affinities);
    expect(code.telling(3, 4)).toBe(bits);
  }
});

test('both clusterings find planted groups', () => {
  const together = (a, b) => a % 2 === b % 2;
  const planted = [
    [0, 2, 4],
    [1, 3, 5],
  ];
  expect(seedClusters(6, 2, (a, b) => (together(a, b) ? 1 : 0.1))).toEqual(planted);
  expect(hierarchicalClusters([[0], [1], [2], [3], [4], [5]], ([first]) => first, together)).toEqual(planted);
});

test('annealing lowers the cost, the same way for the same seed', () => {
  const machine = randomMachine(5, { states: 9, inputs: 4, outputs: 3, gaps: 0.2 });
  const assignment = informationCodes(machine, 3);
  const { values } = part(assignment, 'Annealing').series[1];
  expect(values.at(-1)).toBeLessThan(values[0]);
  expect(informationCodes(machine, 3)).toEqual(assignment);
});

test('codes never meet, and circuits prove, on random machines', async () => {
  let merged = 0;
  for (let seed = 0; seed < 36; seed++) {
    const shape = { states: 1 + (seed % 11), inputs: seed % 4, outputs: seed % 5, gaps: [0, 0.3, 0.6][seed % 3] };
    const machine = randomMachine(seed, shape);
    const { codes } = informationCodes(machine, seed);
    expect(codes.filter((code, at) => codes.slice(0, at).some((other) => cubesMeet(code, other)))).toEqual([]);
    const design = await synthesize(machine, { ...PUBLISHED, safe: seed % 2 === 1, asPublished: seed % 9 !== 7 });
    if (design.states < shape.states) merged++;
  }
  expect(merged).toBeGreaterThan(5);
}, 60_000);

test('overlapping rows and rows for every state prove', async () => {
  const machine = lettered('1- * a -0, 0- a b 1-, -1 a * 10, 0- b c 0-, 01 b * -1, 00 c d 1-, 01 c a --, 0- d b 01');
  expect((await synthesize(machine, PUBLISHED)).start).toBe('secode');
});

test('declines a machine that is too large', () => {
  expect(() => SECODE.assign(randomMachine(1, { states: 257 }), CONTEXT)).toThrow(/declines.*over 256 states/);
});
