import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { multiplierMiter, pigeonholes, random3Sat } from '../../bench/families.ts';
import { writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { Random } from '../../core/logic/random.ts';
import { formulaOf } from '../../core/solvers/formula.ts';
import { checkProof } from '../../core/solvers/proof/check.ts';
import { solve } from '../../core/solvers/sat/solve.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { allModels, smallFormula } from './formulas.ts';

const SQUARE = formulaOf([
  [1, 2],
  [1, -2],
  [-1, 2],
  [-1, -2],
]);

function proofOf(formula, proofFormat) {
  const chunks = [];
  solve(formula, { proofFormat }, { onProof: (chunk) => chunks.push(chunk) });
  return Buffer.concat(chunks);
}

test.skipIf(lacks('cadical'))("verifies CaDiCaL's proofs, but not for a formula with a model", () => {
  const file = join(scratchFolder(), 'proof');
  for (const clauses of [pigeonholes(6), multiplierMiter(5, 10, 1)])
    for (const flags of [[], ['--no-binary']]) {
      expect(run('cadical', ['-q', ...flags, '-', file], { input: writeDimacsCnf(formulaOf(clauses)) }).status).toBe(
        20,
      );
      expect(checkProof(formulaOf(clauses), readFileSync(file)).verdict).toBe('verified');
      expect(checkProof(formulaOf(clauses.slice(0, -1)), readFileSync(file)).verdict).toBe('rejected');
    }
});

test('verifies our proofs in both forms, and rejects them cut or with a gap', () => {
  for (const formula of [pigeonholes(6), [...random3Sat(90, 1), ...random3Sat(90, 2).slice(300)]].map((c) =>
    formulaOf(c),
  )) {
    const [text, binary] = [proofOf(formula, 'text'), proofOf(formula, 'binary')];
    expect(checkProof(formula, text)).toMatchObject({ verdict: 'verified' });
    expect(checkProof(formula, binary)).toEqual(checkProof(formula, text));
    for (const proof of [text, binary])
      expect(checkProof(formula, proof.subarray(0, proof.length >> 1)).fault.message).toMatch('ends before');
    const lines = String(text).split('\n');
    expect(lines.at(-2)).toBe('0');
    expect(checkProof(formula, lines.slice(-12).join('\n')).fault.message).toMatch('does not follow');
  }
});

test('no random proof refutes a formula that has a model', () => {
  let verified = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const small = smallFormula(seed);
    const random = new Random(seed, 1);
    const literal = () => (1 + random.below(small.variables + 2)) * random.pick([1, -1]);
    const known = [[1], ...small.clauses];
    const steps = Array.from({ length: 30 }, () => {
      if (random.chance(0.3)) return `d ${random.pick(known).join(' ')} 0`;
      known.push(Array.from({ length: 1 + random.below(3) }, literal));
      return `${known.at(-1).join(' ')} 0`;
    });
    const { verdict, lemmas } = checkProof(formulaOf(small.clauses), steps.join('\n'));
    if (verdict !== 'verified') continue;
    verified += Number(lemmas > 0);
    expect(allModels(small), `seed ${seed}`).toEqual([]);
  }
  expect(verified).toBeGreaterThan(20);
});

test('heeds deletions, takes definitions, and names the line at fault', () => {
  expect(checkProof(SQUARE, 'c note\r\n1 0\r\n0\r\n').verdict).toBe('verified');
  expect(checkProof(SQUARE, 'd 2 1 0\n1 0\n0\n').fault).toMatchObject({ line: 2, column: 1 });
  expect(checkProof(SQUARE, '3 0\n-3 1 0\n0\n')).toMatchObject({ verdict: 'verified', neededLemmas: 2 });
  for (const proof of ['', '0\n']) expect(checkProof(SQUARE, proof).verdict).toBe('rejected');
  expect(() => checkProof(SQUARE, '1 2 0\n1 x 0', { file: 'p' })).toThrow('p:2:3: error: this is not a literal');
});
