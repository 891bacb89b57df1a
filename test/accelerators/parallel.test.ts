import { describe, expect, it } from 'vitest';
import { TooLarge } from '../../core/accelerators/architecture.ts';
import { DEDUCTION } from '../../core/accelerators/deduction/architecture.ts';
import { withSolutions } from '../../core/accelerators/dynamic-order/all-solutions.ts';
import { DYNAMIC_ORDER } from '../../core/accelerators/dynamic-order/architecture.ts';
import { prepare, runPrepared, settingsFor } from '../../core/accelerators/run.ts';
import { VARIABLE_CHAIN } from '../../core/accelerators/variable-chain/architecture.ts';
import { Random } from '../../core/logic/random.ts';
import { formulaOf } from '../../core/solvers/formula.ts';
import { lacks } from '../support/oracles.ts';
import { onModel, replay } from '../support/replay.ts';

function randomClauses(seed, variables, count, longest = 6) {
  const random = new Random(seed);
  return Array.from({ length: count }, () =>
    random
      .shuffled(Array(variables).keys())
      .slice(0, random.chance(0.02) ? 1 : random.chance(0.6) ? 3 : 2 + random.below(longest - 1))
      .map((at) => (random.chance(0.5) ? at + 1 : -at - 1)),
  );
}

function solutionsOf(clauses, variables) {
  const holds = (bits, literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
  return [...Array(2 ** variables).keys()].filter((bits) =>
    clauses.every((clause) => clause.some((literal) => holds(bits, literal))),
  );
}

function pigeons(holes) {
  const seats = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  const clashes = seats.flatMap((own, pigeon) =>
    seats.slice(0, pigeon).flatMap((other) => own.map((seat, hole) => [-seat, -other[hole]])),
  );
  return formulaOf([...seats, ...clashes]);
}

const SMALL = Array.from({ length: 300 }, (_, seed) => {
  const variables = 1 + (seed % 10);
  const clauses = randomClauses(seed, variables, Math.ceil(variables * (0.3 + (seed % 7))));
  return { formula: formulaOf(clauses, variables), solutions: solutionsOf(clauses, variables) };
});

const solve = (architecture, formula, settings = {}, control = {}) =>
  runPrepared(prepare(architecture, formula, settings), control);

describe.each([
  ['deduction', DEDUCTION, {}],
  ['variable-chain', VARIABLE_CHAIN, {}],
  ['variable-chain with backjumps', VARIABLE_CHAIN, { backjump: true }],
  ['dynamic-order by occurrences', DYNAMIC_ORDER, {}],
  ['dynamic-order by experiments', DYNAMIC_ORDER, { branching: 'experiments' }],
  ['dynamic-order for all solutions', DYNAMIC_ORDER, { branching: 'experiments', allSolutions: true }],
])('%s', (_, architecture, settings) => {
  it('agrees with exhaustive search', async () => {
    for (const { formula, solutions } of SMALL)
      expect((await solve(architecture, formula, settings)).answer).toBe(solutions.length > 0 ? 'sat' : 'unsat');
  });

  it.skipIf(lacks('iverilog', 'ghdl')).each([
    ['verilog', 'unsat', pigeons(3)],
    ['verilog', 'sat', formulaOf(randomClauses(5, 12, 36))],
    ['vhdl', 'sat', formulaOf(randomClauses(4, 8, 24))],
  ])('replays in %s a run that ends in %s', async (language, answer, formula) => {
    const prepared = prepare(architecture, formula, settings);
    const run = await runPrepared(prepared);
    expect(run.answer).toBe(answer);
    expect(replay(prepared.accelerator.rtl(), run, language)).toContain('PASS');
  });

  it('reports progress, and stops when asked', async () => {
    let reached = 0;
    const control = { onProgress: (cycles) => (reached = cycles), shouldStop: () => reached > 0 };
    const { answer, cycles } = await solve(architecture, pigeons(11), settings, control);
    expect({ answer, cycles }).toEqual({ answer: 'unknown', cycles: reached });
  });

  it('names its limit', () => {
    const clause = Array.from({ length: 200_001 }, (_, at) => at + 1);
    expect(() => architecture.build(formulaOf([clause]), settingsFor(architecture, settings))).toThrow(TooLarge);
  });
});

it('takes a cycle for each step of the column', async () => {
  // 0x, 00, 01, back to 0x, 1x, 10, 11.
  const formula = formulaOf([
    [1, 2],
    [1, -2],
    [-1, 2],
  ]);
  expect(await solve(DEDUCTION, formula)).toMatchObject({ cycles: 7, model: [1, 2] });
});

describe('backjumping', () => {
  it('skips the decisions that have no part in a conflict', async () => {
    // Ten frequent variables head the chain, and either value of each will do. The last two cannot be satisfied.
    const idle = Array.from({ length: 50 }, (_, at) => [1 + (at % 10), 13 + at]);
    const formula = formulaOf([...idle, [11, 12], [11, -12], [-11, 12], [-11, -12]]);
    const plain = await solve(VARIABLE_CHAIN, formula);
    const jumping = await solve(VARIABLE_CHAIN, formula, { backjump: true });
    expect(plain).toMatchObject({ answer: 'unsat', figures: { decisions: 2 ** 11 - 1 } });
    expect(jumping).toMatchObject({ answer: 'unsat', figures: { decisions: 11 } });
  });

  it('never jumps over a solution', async () => {
    let saved = 0;
    for (let seed = 0; seed < 200; seed++) {
      const formula = formulaOf(randomClauses(seed, 40, 130, 4));
      const plain = await solve(VARIABLE_CHAIN, formula);
      const jumping = await solve(VARIABLE_CHAIN, formula, { backjump: true });
      expect(jumping.model).toEqual(plain.model);
      saved += plain.figures.decisions - jumping.figures.decisions;
    }
    expect(saved).toBeGreaterThan(0);
  });
});

describe.each(['occurrences', 'experiments'])('all solutions by %s', (branching) => {
  async function enumerate(formula) {
    const { accelerator, names } = prepare(DYNAMIC_ORDER, formula, { branching, allSolutions: true });
    return withSolutions(await onModel(accelerator), formula.variables, names);
  }

  it('counts and lists each solution once, with long clauses and unused variables', async () => {
    for (const { formula, solutions } of SMALL) {
      const { figures, working } = await enumerate(formula);
      const cubes = working.find(({ title }) => title === 'The cubes')?.rows ?? [];
      const units = cubes.map(([cube]) => cube.split(' ').map((literal) => [Number(literal)]));
      expect(figures.solutions).toBe(solutions.length);
      expect(units.flatMap((cube) => solutionsOf(cube, formula.variables)).sort((a, b) => a - b)).toEqual(solutions);
    }
  });

  it('gives a count that no number holds as text, and lists only the first cubes', async () => {
    const pairs = Array.from({ length: 9 }, (_, at) => [2 * at + 1, 2 * at + 2]);
    const { solutionCount, figures, working } = await enumerate(formulaOf(pairs, 100));
    expect(solutionCount).toBe(String(3n ** 9n * 2n ** 82n));
    expect(figures).not.toHaveProperty('solutions');
    expect(working.at(-1).rows).toHaveLength(256);
  });
});

it('counts the solutions of a formula that needs no search', () => {
  expect(withSolutions({ answer: 'sat', cycles: 0 }, 5, Int32Array.of(0)).figures.solutions).toBe(32);
  expect(withSolutions({ answer: 'unsat', cycles: 0 }, 5, Int32Array.of(0, 2)).figures.solutions).toBe(0);
});
