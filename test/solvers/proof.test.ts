import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { multiplierMiter, pigeonholes, random3Sat, randomColouring } from '../../bench/families.ts';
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

/** DRAT by its definition: forwards, every lemma, every deletion heeded. */
function holdsByDefinition(given, proof) {
  const keyOf = (clause) => String([...clause].sort());
  const clauses = given.map((clause) => ({ clause, key: keyOf(clause) }));
  const implied = (lemma) => {
    const falsified = new Set(lemma);
    if (lemma.some((literal) => falsified.has(-literal))) return true;
    for (let before = -1; before < falsified.size;) {
      before = falsified.size;
      for (const { clause } of clauses) {
        const open = clause.filter((literal) => !falsified.has(literal));
        if (open.length === 0) return true;
        if (open.length === 1) falsified.add(-open[0]);
      }
    }
    return false;
  };
  for (const line of proof.trim().split('\n')) {
    const clause = line.replace('d ', '').split(' ').slice(0, -1).map(Number);
    const key = keyOf(clause);
    if (line.startsWith('d')) {
      const at = clauses.findIndex((other) => other.key === key);
      if (at < 0) return false;
      clauses.splice(at, 1);
      continue;
    }
    if (clause.length === 0) return implied(clause);
    const resolves = ({ clause: other }) =>
      !other.includes(-clause[0]) || implied([...clause, ...other.filter((literal) => literal !== -clause[0])]);
    if (!clauses.every(resolves) && !implied(clause)) return false;
    clauses.push({ clause, key });
  }
  return false;
}

test('our proofs hold by the strict definition too', () => {
  const lopsided = [...pigeonholes(5), [-1, -7], [-2, -13], [-3, -19], [-4, -25], [-6, -17]];
  for (const clauses of [pigeonholes(4), lopsided, multiplierMiter(3, 6, 1), randomColouring(12, 34, 3, 1)])
    expect(holdsByDefinition(clauses, String(proofOf(formulaOf(clauses), 'text')))).toBe(true);
  expect(holdsByDefinition(pigeonholes(4).slice(1), String(proofOf(formulaOf(pigeonholes(4)), 'text')))).toBe(false);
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

test('verifies a chain with one variable in every clause, and finds a link that is missing or deleted', () => {
  const length = 300;
  const link = (i) => [1, -1].map((literal) => [literal, -(i + 2), i + 3]);
  const links = Array.from({ length }, (_, i) => link(i));
  const formula = (kept) => formulaOf([[2], ...kept.flat(), [-(length + 2)]]);
  const deletions = (i) => link(i).map((clause) => `d ${clause.join(' ')} 0\n`);
  const proof = (step) => links.flatMap((_, i) => step(i)).join('');
  const plain = proof((i) => `${i + 3} 0\n`);
  for (const text of [plain, proof((i) => [`${i + 3} 0\n`, ...deletions(i)])])
    for (const order of [links, links.toReversed()])
      expect(checkProof(formula(order), text)).toMatchObject({ verdict: 'verified', neededLemmas: length - 1 });
  expect(checkProof(formula(links.toSpliced(100, 1)), plain).verdict).toBe('rejected');
  expect(checkProof(formula(links), deletions(100)[0] + plain).verdict).toBe('rejected');
});
