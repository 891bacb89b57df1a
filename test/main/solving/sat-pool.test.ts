import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pigeonholes, random3Sat } from '../../../bench/families.ts';
import { formulaOf } from '../../../core/solvers/formula.ts';
import { WINDOWS } from '../../../main/platform.ts';
import { createSatPool, solveOn } from '../../../main/solving/sat-pool.ts';
import { allModels, smallFormula } from '../../solvers/formulas.ts';
import { lacks, scratchFolder } from '../../support/oracles.ts';

const pool = createSatPool(2);
afterAll(() => pool.close());
const HARD = formulaOf(random3Sat(900, 1).concat(random3Sat(900, 2).slice(0, 200)));
const SLOW = { timeout: 60_000 };

async function expectAgreement(options, formulas) {
  for (let seed = 0; seed < formulas; seed++) {
    const small = smallFormula(seed);
    const models = allModels(small);
    const { answer, model } = await solveOn(pool, formulaOf(small.clauses, small.variables), options);
    if (models.length === 0) expect(answer).toBe('unsat');
    else expect(models).toContain(model.join(' '));
  }
}

test('the portfolio agrees with exhaustive search', SLOW, () => expectAgreement({ engine: 'portfolio' }, 200));

test.skipIf(lacks('minisat', 'cadical'))('so do installed solvers, which a time limit ends', SLOW, async () => {
  for (const solver of ['minisat', 'cadical']) await expectAgreement({ engine: 'external', solver }, 10);
  expect((await solveOn(pool, HARD, { engine: 'external', timeLimit: 1 })).answer).toBe('unknown');
});

test.skipIf(WINDOWS)('a solver that lies, fails or is missing gives an error', async () => {
  const solver = join(scratchFolder(), 'solver');
  const attempt = () => solveOn(pool, formulaOf([[1]]), { engine: 'external', solver });
  await expect(attempt()).rejects.toThrow('cannot find the solver');
  writeFileSync(solver, '#!/bin/sh\necho s SATISFIABLE; echo v -1 0', { mode: 0o755 });
  await expect(attempt()).rejects.toThrow('does not satisfy');
  writeFileSync(solver, '#!/bin/sh\necho out of memory; exit 3');
  await expect(attempt()).rejects.toThrow(/code 3[^]*out of memory/);
});

test('reports live statistics, and stops on a signal', SLOW, async () => {
  const controller = new AbortController();
  const onProgress = ({ conflicts }) => conflicts > 0 && controller.abort();
  const solution = await solveOn(pool, HARD, { engine: 'portfolio' }, { signal: controller.signal, onProgress });
  expect(solution.answer).toBe('unknown');
});

test("hands over every model, and a listener's failure ends the search", SLOW, async () => {
  const models = new Set();
  await solveOn(pool, formulaOf([[1, 2]], 14), { all: true }, { onModel: (model) => models.add(String(model)) });
  expect(models.size).toBe(3 << 12);
  const onProof = () => Promise.reject(new Error('disk full'));
  await expect(solveOn(pool, formulaOf(pigeonholes(4)), {}, { onProof })).rejects.toThrow('disk full');
});
