import { expect, test } from 'vitest';
import { multiplierMiter, pigeonholes, random3Sat, randomColouring } from '../../bench/families.ts';
import { writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { Random } from '../../core/logic/random.ts';
import { clausesOf, formulaOf, normalised, satisfies } from '../../core/solvers/formula.ts';
import { solve } from '../../core/solvers/sat/solve.ts';
import { lacks, run } from '../support/oracles.ts';
import { allModels, smallFormula } from './formulas.ts';

test('every engine, the count and the list agree with exhaustive search on 2000 formulas', { timeout: 60_000 }, () => {
  const wrong = [];
  let satisfiable = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const small = smallFormula(seed);
    const formula = formulaOf(small.clauses, small.variables);
    const models = allModels(small);
    satisfiable += Number(models.length > 0);
    for (const engine of ['cdcl', 'matrix', 'gsat', 'walksat']) {
      const local = engine.endsWith('sat');
      const conflictLimit = local ? (models.length > 0 ? 100_000 : 20) : 0;
      const { answer, model } = solve(formula, { engine, seed, conflictLimit, check: engine === 'cdcl' });
      if (models.length > 0 ? !models.includes(model?.join(' ')) : answer !== (local ? 'unknown' : 'unsat'))
        wrong.push(`${engine} ${seed}`);
    }
    if (solve(formula, { count: true }).count !== String(models.length)) wrong.push(`count ${seed}`);
    const listed = solve(formula, { all: true }).models.map((model) => model.join(' '));
    if (listed.sort().join() !== models.join()) wrong.push(`list ${seed}`);
  }
  expect(wrong).toEqual([]);
  expect(satisfiable).toBeGreaterThan(500);
  expect(satisfiable).toBeLessThan(1500);
});

test.skipIf(lacks('minisat'))('agrees with MiniSat where preprocessing has work to do', { timeout: 60_000 }, () => {
  const seen = { sat: 0, unsat: 0, fixedBySymmetry: 0, eliminated: 0, added: 0, reductions: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const whole = [
      () => multiplierMiter(4, 7, seed),
      () => randomColouring(24, 75 + seed, 4 + (seed % 2), seed),
      () => pigeonholes(4 + (seed % 3)),
      () => random3Sat(60 + 2 * seed, seed),
    ][seed % 4]();
    const formula = formulaOf(random.shuffled(whole).slice(random.below(3)));
    const { answer, proofChecked, statistics } = solve(formula, { check: true, seed: seed % 3 });
    const { status } = run('minisat', ['-verb=0'], { input: writeDimacsCnf(formula) });
    expect([answer, proofChecked], `seed ${seed}`).toEqual({ 10: ['sat', undefined], 20: ['unsat', true] }[status]);
    for (const key in seen) seen[key] += statistics[key] ?? Number(key === answer);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test('symmetry refutes pigeonholes without search, however they are numbered and negated', () => {
  const random = new Random(1);
  const names = random.shuffled(Array.from({ length: 72 }, (_, i) => (i + 1) * random.pick([1, -1])));
  const disguise = (literal) => Math.sign(literal) * names[Math.abs(literal) - 1];
  const clauses = random.shuffled(pigeonholes(8).map((clause) => random.shuffled(clause.map(disguise))));
  expect(solve(clauses, { check: true })).toMatchObject({ proofChecked: true, statistics: { conflicts: 0 } });
});

test('symmetry loses no answer on formulas that are made symmetric', () => {
  let fixed = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const turns = 2 + random.below(2);
    const turned = (literal, by) =>
      Math.sign(literal) *
      (3 * ((Math.floor((Math.abs(literal) - 1) / 3) + by) % turns) + ((Math.abs(literal) - 1) % 3) + 1);
    const literal = () => (1 + random.below(3 * turns)) * random.pick([1, -1]);
    const some = Array.from({ length: 3 + random.below(9) }, () =>
      Array.from({ length: 2 + random.below(2) }, literal),
    );
    const steps = [0, 1, 2].slice(0, turns);
    const clauses = [
      steps.map((by) => turned(1, by)),
      ...steps.flatMap((by) => some.map((clause) => clause.map((one) => turned(one, by)))),
    ];
    const { answer, statistics } = solve(clauses, { check: true });
    expect(answer, `seed ${seed}`).toBe(allModels({ variables: 3 * turns, clauses }).length > 0 ? 'sat' : 'unsat');
    fixed += statistics.fixedBySymmetry;
  }
  expect(fixed).toBeGreaterThan(50);
});

test('counts what it lists, on formulas large enough for the solver to guide both', () => {
  for (let seed = 0; seed < 8; seed++) {
    const clauses = random3Sat(40, seed).slice(20);
    const { models } = solve(clauses, { all: true });
    expect(new Set(models.map(String)).size).toBe(models.length);
    expect(solve(clauses, { count: true }).count).toBe(String(models.length));
  }
});

test('counts beyond any list', () => {
  const path = Array.from({ length: 999 }, (_, i) => [-(i + 1), -(i + 2)]);
  let [fibonacci, next] = [1n, 2n];
  for (let i = 0; i < 1000; i++) [fibonacci, next] = [next, fibonacci + next];
  expect(solve(path, { count: true }).count).toBe(String(fibonacci));
  expect(solve(formulaOf([[1, 2]], 200), { count: true }).count).toBe(String(3n << 198n));
});

test('limits end in unknown, and progress is reported on the way', () => {
  const hard = random3Sat(400, 1).concat(random3Sat(400, 2).slice(0, 100));
  for (const options of [{}, { engine: 'matrix' }, { engine: 'gsat' }, { engine: 'walksat' }, { count: true }]) {
    expect(solve(hard, { ...options, conflictLimit: 50 }).answer).toBe('unknown');
    let reports = 0;
    expect(solve(hard, options, { onProgress: () => reports++, shouldStop: () => reports > 1 }).answer).toBe('unknown');
  }
  expect(solve(formulaOf([], 60), { all: true, maxModels: 3 })).toMatchObject({ count: '3', complete: false });
});

test('a large formula is searched before it is preprocessed, and still gets its proof', () => {
  const loose = Array.from({ length: 70_000 }, (_, i) => [100 + (i % 9000), -(9100 + (i % 9001)), 19_000 + (i % 7)]);
  expect(solve(loose)).toMatchObject({ answer: 'sat', statistics: { eliminated: 0 } });
  expect(solve([...loose, ...pigeonholes(4)], { check: true }).proofChecked).toBe(true);
});

test('the same seed gives the same search', () => {
  const clauses = random3Sat(130, 4);
  expect(solve(clauses, { seed: 5 })).toEqual(solve(clauses, { seed: 5 }));
  expect(solve(clauses, { seed: 6 }).statistics).not.toEqual(solve(clauses, { seed: 5 }).statistics);
});

test('takes variables with huge numbers', () => {
  const far = 2 ** 31 - 1;
  expect(solve([[-5], [5, far]]).model).toEqual([-5, far]);
  for (const step of [1000, Math.floor(far / 30)]) {
    const spread = pigeonholes(5).map((clause) => clause.map((literal) => literal * step));
    expect(solve(spread, { check: true }).proofChecked).toBe(true);
  }
});

test('refuses options that do not go together, and what is no literal', () => {
  for (const options of [{ engine: 'gsat', check: true }, { count: true, all: true }, { maxModels: 1 }, { seed: -1 }])
    expect(() => solve([], options)).toThrow(expect.objectContaining({ name: 'OptionError' }));
  for (const literal of [0, 1.5, NaN, 2 ** 31]) expect(() => solve([[literal]])).toThrow(RangeError);
});

test('normalises, and tells a model from what is none', () => {
  const formula = formulaOf([[2, 2, -1], [1, 3, -1], [3]]);
  expect(clausesOf(normalised(formula))).toEqual([[2, -1], [3]]);
  const verdicts = [[1, 2, 3], [1, -2, 3], [-1, 1, 3], [2]].map((model) => satisfies(formula, model));
  expect(verdicts).toEqual([true, false, false, false]);
});
