import { expect, test } from 'vitest';
import { Random } from '../../core/logic/random.ts';
import { CdclSolver } from '../../core/solvers/cdcl.ts';
import { lacks, run } from '../support/oracles.ts';

const randomClause = (random, variables, size) =>
  Array.from({ length: size }, () => (1 + random.below(variables)) * random.pick([1, -1]));

function solverOf(variables, clauses) {
  const solver = new CdclSolver();
  for (let i = 0; i < variables; i++) solver.newVariable();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

const holds = (clauses, isTrue) => clauses.every((clause) => clause.some(isTrue));

function exhaustiveAnswer(variables, clauses) {
  for (let bits = 0; bits < 1 << variables; bits++)
    if (holds(clauses, (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0))) return 'sat';
  return 'unsat';
}

function pigeonholes(holes) {
  const seats = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  const apart = seats.flatMap((own, pigeon) =>
    seats.slice(0, pigeon).flatMap((other) => own.map((seat, hole) => [-seat, -other[hole]])),
  );
  return solverOf(holes * (holes + 1), [...seats, ...apart]);
}

test('agrees with exhaustive search as clauses arrive, with and without assumptions', () => {
  const answers = new Set();
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const variables = 1 + random.below(10);
    const solver = solverOf(variables, []);
    const clauses = [];
    for (let round = 0; round < 6; round++) {
      for (let i = 0; i < variables; i++) {
        clauses.push(randomClause(random, variables, random.chance(0.02) ? 1 : 2 + random.below(3)));
        solver.addClause(clauses.at(-1));
      }
      const assumptions = randomClause(random, variables, random.below(4));
      const all = [...clauses, ...assumptions.map((literal) => [literal])];
      const answer = solver.solve({ assumptions });
      expect(answer, `seed ${seed}`).toBe(exhaustiveAnswer(variables, all));
      if (answer === 'sat') expect(holds(all, (literal) => solver.value(literal))).toBe(true);
      answers.add(answer);
    }
  }
  expect(answers.size).toBe(2);
});

test.skipIf(lacks('minisat'))('agrees with MiniSat on random 3-SAT at the threshold', { timeout: 60_000 }, () => {
  const answers = new Set();
  let reductions = 0;
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed);
    const variables = 100 + 4 * seed;
    const clauses = Array.from({ length: Math.round(4.26 * variables) }, () => randomClause(random, variables, 3));
    const input = `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
    const solver = solverOf(variables, clauses);
    const answer = solver.solve();
    expect(answer).toBe({ 10: 'sat', 20: 'unsat' }[run('minisat', ['-verb=0'], { input }).status]);
    if (answer === 'sat') expect(holds(clauses, (literal) => solver.value(literal))).toBe(true);
    answers.add(answer);
    reductions += solver.statistics.reductions;
  }
  expect(answers.size).toBe(2);
  expect(reductions).toBeGreaterThan(0);
});

test('stops at the work limit, the same way each time, and can go on', () => {
  const [solver, twin] = [pigeonholes(7), pigeonholes(7)];
  expect(solver.solve({ workLimit: 5000 })).toBe('unknown');
  expect(solver.statistics.propagations).toBeLessThan(5500);
  twin.solve({ workLimit: 5000 });
  expect(twin.statistics).toEqual(solver.statistics);
  expect(solver.solve()).toBe('unsat');
});

test('counts models by blocking each in turn', () => {
  const solver = solverOf(6, [[1, 2, 3]]);
  let models = 0;
  for (; solver.solve() === 'sat'; models++)
    solver.addClause([1, 2, 3, 4, 5, 6].map((v) => (solver.value(v) ? -v : v)));
  expect(models).toBe(56);
});

test('takes the empty formula and the empty clause', () => {
  expect(solverOf(0, []).solve()).toBe('sat');
  expect(solverOf(1, [[]]).solve()).toBe('unsat');
});

test('refuses unknown literals, and values without a model', () => {
  const solver = solverOf(2, [[1]]);
  for (const literal of [0, 3, -3, 1.5, NaN]) expect(() => solver.addClause([2, literal])).toThrow(RangeError);
  expect(solver.solve({ assumptions: [-1] })).toBe('unsat');
  expect(() => solver.value(1)).toThrow('no model');
});
