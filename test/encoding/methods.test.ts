import { expect, test } from 'vitest';
import { signalLayout } from '../../core/circuit/circuit.ts';
import { affinityWeights } from '../../core/encoding/affinity.ts';
import { ENCODERS } from '../../core/encoding/encoders.ts';
import { crossOver, evaluate, mutate, optimalWeight } from '../../core/encoding/evolutionary/operators.ts';
import { extendToCodes } from '../../core/encoding/output-coded.ts';
import { designReport } from '../../core/explore/report.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { randomMachine } from '../support/random-machine.ts';

const table = (inputs, outputs, rows) =>
  readMachine(`.i ${inputs}\n.o ${outputs}\n${rows.join('\n')}\n`, 't.kiss2').machine;
const assign = (id, machine, context = {}) =>
  ENCODERS.find((row) => row.id === id).assign(machine, {
    seed: 1,
    evolution: 'b',
    inputProbabilities: '',
    ...context,
  });
const published = (machine, encoding, options = {}) =>
  synthesize(machine, { encoding, asPublished: true, effort: 'low', ...options });

/** States are numbered from 1. */
function withSuccessors(successors) {
  const rows = successors.flatMap((set, from) =>
    ['00', '01', '10', '11'].map((when, at) => `${when} a${from + 1} a${set[at % set.length]} ${(from + at) % 2}`),
  );
  return table(2, 1, rows);
}

function mooreMachine(seed, states) {
  const machine = randomMachine(seed, { states, outputs: 4, gaps: 0.15 });
  const random = new Random(seed);
  const words = machine.states.map((_, state) => [0, 1, 2].map(() => '01'[state] ?? random.pick('01-')).join(''));
  const transitions = machine.transitions.map((row) => ({ ...row, outputs: words[row.from] + row.outputs[3] }));
  return { ...machine, transitions };
}

// The examples of Sklyarov and Skliarova, "Evolutionary Algorithm for State Encoding", sections 2 and 3.
const TEN = [[2, 3, 4], [2, 4, 5], [6, 7, 8, 9], [5], [3], [5, 7], [3, 9], [2, 10], [10], [1]];
const FIVE = [[1, 2], [2, 3], [4, 5], [1, 3], [1]];
const sets = TEN.filter((set) => set.length > 1).map((set) => set.map((state) => state - 1));
const problem = { width: 4, states: 10, sets };
const first = evaluate(problem, [15, 10, 7, 2, 8, 9, 12, 3, 11, 14]);
const second = evaluate(problem, [5, 7, 11, 3, 2, 15, 8, 0, 10, 4]);

test("crossover gives the paper's child and weights", () => {
  const child = crossOver(problem, first, second);
  expect(child.codes).toEqual([5, 10, 11, 2, 8, 9, 12, 0, 1, 14]);
  expect([first.weight, second.weight, child.weight, optimalWeight(problem)]).toEqual([11, 11, 13, 15]);
});

test('mutation keeps just the states of optimal sets', () => {
  const mutants = Array.from({ length: 20 }, (_, seed) => mutate(problem, first, new Random(seed)).codes);
  const kept = first.codes.flatMap((code, state) => (mutants.every((own) => own[state] === code) ? [state + 1] : []));
  expect(kept).toEqual([2, 4, 5, 7, 10]);
  for (const codes of mutants) expect(new Set(codes).size).toBe(10);
});

test.each(['a', 'b', 'c', 'd'])('variant %s reaches the weight 15', (evolution) => {
  const { codes, working } = assign('evolutionary', withSuccessors(TEN), { evolution });
  // Without mutation, some seeds need further codes.
  if ('bc'.includes(evolution)) expect(codes).toHaveLength(10);
  expect(working.find(({ kind }) => kind === 'progress').series[0].values.at(-1)).toBe(15);
});

test("the paper's five states reach their optimum with a second code", async () => {
  const design = await published(withSuccessors(FIVE), 'evolutionary');
  expect(design.codes.flat()).toHaveLength(6);
  expect(design.working[0].rows[0].slice(2)).toEqual([8, 8, 1]);
});

test('affinity weighs shared outputs, successors, literals and predecessors', () => {
  const machine = table(1, 1, ['0 a b 1', '1 a c 1', '0 b c 1', '1 b a 0', '- c a 0']);
  const { fanOut, fanIn } = affinityWeights(machine);
  expect(fanOut.map((row) => [...row]).flat()).toEqual([0, 3, 0, 3, 0, 1, 0, 1, 0]);
  expect(fanIn.map((row) => [...row]).flat()).toEqual([0, 0, 3, 0, 0, 3, 3, 3, 0]);
  // The weights are 3, 4 and 3, and one of the lighter pairs must lie two bits apart.
  expect(assign('affinity', machine).working[0].rows).toEqual([[3, 10, 13]]);
});

test('output-coded needs no more further bits than any way to fill the free outputs', () => {
  const random = new Random(1);
  const words = ['00', '01', '10', '11'];
  const leastCrowd = ([cube, ...rest], counts) =>
    cube === undefined
      ? Math.max(...counts)
      : Math.min(
          ...words.map((word, at) =>
            cubeContains(cube, word) ? leastCrowd(rest, counts.with(at, counts[at] + 1)) : 99,
          ),
        );
  for (let round = 0; round < 200; round++) {
    const cubes = Array.from({ length: 2 + random.below(8) }, () => random.pick('01-') + random.pick('01-'));
    const codes = extendToCodes(cubes);
    expect(new Set(codes).size).toBe(cubes.length);
    expect(cubes.every((cube, state) => cubeContains(cube, codes[state]))).toBe(true);
    expect(codes[0].length - 2).toBe(Math.ceil(Math.log2(leastCrowd(cubes, [0, 0, 0, 0]))));
  }
});

test('output-coded names the Mealy outputs, and declines if none is Moore', () => {
  const { working } = assign('output-coded', table(1, 3, ['0 a a 000', '1 a b 010', '- b a 110']));
  expect(working[0].rows.map((row) => row[1])).toEqual(['Moore', 'Mealy', 'constant']);
  expect(() => assign('output-coded', table(1, 1, ['0 a a 0', '1 a b 1', '- b a 1']))).toThrow(/Mealy: y\[0\]/);
});

test.each([{}, { target: 'ice40', goal: 'speed' }, { safe: true }])(
  'Moore outputs come straight from registers after the optimiser, with %j',
  async (options) => {
    const machine = mooreMachine(Object.keys(options).length + 1, 7);
    const { circuit } = await synthesize(machine, { encoding: 'output-coded', effort: 'low', ...options });
    const { firstRegister } = signalLayout(circuit);
    const { outputBits } = assign('output-coded', machine);
    expect(circuit.drivers.slice(0, 3)).toEqual([0, 1, 2].map((column) => firstRegister + outputBits.get(column)));
  },
  60_000,
);

test('low-power gives the rarest edge of a triangle its two toggles', async () => {
  const machine = table(1, 1, ['0 a b 0', '1 a c 0', '0 b a 0', '1 b c 0', '- c a 1']);
  for (const p of [0.1, 0.9]) {
    const design = await published(machine, 'low-power', { inputProbabilities: `x=${p}` });
    // For each visit to a, b has 1 - p, and c has p + p(1 - p).
    const cycles = 2 - p + p * (2 - p);
    expect(designReport(design, 't', []).switching).toBeCloseTo(1 + (p * (1 - p)) / cycles, 5);
  }
});

test.each(['evolutionary', 'affinity', 'output-coded', 'low-power'])(
  '%s proves on odd and random machines',
  async (encoding) => {
    const overlapping = table(2, 2, ['11 * a --', '0- a b 0-', '00 a * -1', '0- b c 10', '-0 b c 1-', '10 c b 00']);
    const machines = [overlapping, ...[3, 6, 11].map((states) => mooreMachine(states, states))];
    const bare = [{ states: 1 }, { inputs: 0, outputs: 0 }].map((shape) => randomMachine(1, shape));
    for (const machine of encoding === 'output-coded' ? machines : [...machines, ...bare])
      expect((await published(machine, encoding)).start).toBe(encoding);
    const optimised = await synthesize(mooreMachine(9, 5), { encoding, effort: 'low' });
    expect(optimised.working.length).toBeGreaterThan(1);
  },
  60_000,
);
