import { describe, expect, it } from 'vitest';
import { pigeonholes, random3Sat } from '../../bench/families.ts';
import { TooLarge } from '../../core/accelerators/architecture.ts';
import { GSAT, WSAT } from '../../core/accelerators/local-search/architecture.ts';
import { MeteredLink, modelLink } from '../../core/accelerators/metered-link.ts';
import { OBJECTIVES } from '../../core/accelerators/objectives/architecture.ts';
import { split } from '../../core/accelerators/objectives/split.ts';
import { PODEM } from '../../core/accelerators/podem/architecture.ts';
import { prepare, runPrepared } from '../../core/accelerators/run.ts';
import { Random } from '../../core/logic/random.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { clauseCount, formulaOf, satisfies } from '../../core/solvers/formula.ts';
import { lacks } from '../support/oracles.ts';
import { replay } from '../support/replay.ts';

const pigeons = (holes) => formulaOf(pigeonholes(holes));

/** Clauses of one to six literals, and whether any assignment satisfies them. */
const SMALL = Array.from({ length: 300 }, (_, seed) => {
  const random = new Random(seed);
  const variables = 1 + (seed % 9);
  const literal = () => (1 + random.below(variables)) * random.pick([1, -1]);
  const clause = () => Array.from({ length: random.pick([1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 4, 6]) }, literal);
  const formula = formulaOf(Array.from({ length: 1 + variables * (seed % 7) }, clause), variables);
  const model = (bits) => Array.from({ length: variables }, (_, at) => ((bits >> at) & 1 ? at + 1 : -at - 1));
  return { formula, satisfiable: [...Array(2 ** variables).keys()].some((bits) => satisfies(formula, model(bits))) };
});
const [large, small] = [formulaOf(random3Sat(12, 1).slice(0, 40)), formulaOf(random3Sat(8, 2).slice(0, 24))];
const SIZE = { rows: 70, columns: 13, flips: 12, tries: 16 };

const solve = (architecture, formula, settings = {}, control = {}) =>
  runPrepared(prepare(architecture, formula, settings), control);

describe.each([
  ['podem', PODEM, {}],
  ['objectives', OBJECTIVES, {}],
  ['objectives in small circuits', OBJECTIVES, { maxClauses: 12 }],
  ['gsat', GSAT, SIZE],
  ['wsat', WSAT, SIZE],
])('%s', (_, architecture, settings) => {
  const failure = architecture.complete ? 'unsat' : 'unknown';

  it('agrees with exhaustive search', async () => {
    for (const { formula, satisfiable } of SMALL)
      expect((await solve(architecture, formula, settings)).answer).toBe(satisfiable ? 'sat' : failure);
  });

  it.skipIf(lacks('iverilog', 'ghdl')).each([
    ['verilog', failure, pigeons(3)],
    ['verilog', 'sat', large],
    ['vhdl', 'sat', small],
  ])('replays in %s a run that ends in %s', async (language, answer, formula) => {
    const prepared = prepare(architecture, formula, architecture.complete ? settings : { ...SIZE, tries: 3 });
    const run = await runPrepared(prepared);
    expect(run.answer).toBe(answer);
    expect(replay(prepared.accelerator.rtl(), run, language)).toContain('PASS');
  });
});

it.each([
  ['podem', PODEM, {}],
  ['objectives', OBJECTIVES, { maxClauses: 700 }],
  ['gsat', GSAT, { rows: 800, columns: 140, flips: 1e9 }],
  ['wsat', WSAT, { rows: 800, columns: 140, flips: 1e9 }],
])('%s reports progress, and stops when asked', async (_, architecture, settings) => {
  let reached = 0;
  const control = { onProgress: (cycles) => (reached = cycles), shouldStop: () => reached > 1000 };
  const { answer, cycles } = await solve(architecture, pigeons(11), settings, control);
  expect({ answer, cycles }).toEqual({ answer: 'unknown', cycles: reached });
});

describe('parallel objectives', () => {
  const shifted = (clauses, by) => clauses.map((clause) => clause.map((literal) => literal + Math.sign(literal) * by));
  const RING = [
    [1, -2],
    [2, -3],
    [3, -1],
  ];
  const rings = (count) => formulaOf(Array.from({ length: count }, (_, at) => shifted(RING, 3 * at)).flat());

  it('assigns implied and unate variables in one cycle', async () => {
    const formula = formulaOf([[1], [-2], [3, -4], [3, 4], [-5, -1]]);
    expect(await solve(OBJECTIVES, formula)).toMatchObject({ cycles: 2, figures: { decisions: 0, circuits: 1 } });
  });

  it.skipIf(lacks('iverilog', 'ghdl'))('bundles components into circuits, and reaches each in the RTL', async () => {
    const prepared = prepare(OBJECTIVES, rings(5), { maxClauses: 7 });
    const run = await runPrepared(prepared);
    expect(run.figures).toMatchObject({ circuits: 3, circuitsRun: 3, cofactors: 0 });
    for (const language of ['verilog', 'vhdl'])
      expect(replay(prepared.accelerator.rtl(), run, language)).toContain('PASS');
  });

  it('keeps every circuit within the limit, and runs only those that matter', async () => {
    const formula = formulaOf(pigeonholes(5).slice(1));
    expect(Math.max(...split(formula, 30).circuits.map(clauseCount))).toBeLessThanOrEqual(30);
    const { figures } = await solve(OBJECTIVES, formula, { maxClauses: 30 });
    expect(figures.circuitsRun).toBeLessThan(figures.circuits);
  });

  it.skipIf(lacks('iverilog'))('makes no circuit where splitting gives the answer', async () => {
    const prepared = prepare(OBJECTIVES, pigeons(2), { maxClauses: 1 });
    const run = await runPrepared(prepared);
    expect(run).toMatchObject({ answer: 'unsat', cycles: 0, figures: { circuits: 0 } });
    expect(replay(prepared.accelerator.rtl(), run)).toContain('PASS');
  });

  it('refuses too many circuits or cofactors', () => {
    expect(() => split(rings(257), 3)).toThrow('257 or more circuits with maxClauses at 3, and the limit is 256');
    expect(() => split(pigeons(7), 1)).toThrow('1025 or more cofactors');
  });
});

describe.each([GSAT, WSAT])('the template of $id', (architecture) => {
  it.skipIf(lacks('iverilog'))('is one circuit that takes one formula after another', async () => {
    const [first, second] = [large, small].map((formula) => prepare(architecture, formula, SIZE));
    expect(rtlVerilog(first.accelerator.rtl())).toBe(rtlVerilog(second.accelerator.rtl()));
    const link = new MeteredLink(modelLink(first.accelerator.model({})));
    const runs = [await runPrepared(first, {}, link), await runPrepared(second, {}, link)];
    expect(runs[1]).toEqual(await runPrepared(second));
    const recording = { transcript: link.transcript, cycles: runs[0].cycles + runs[1].cycles };
    expect(replay(first.accelerator.rtl(), recording)).toContain('PASS');
  });

  it('makes as many tries and flips as it may', async () => {
    expect((await solve(architecture, pigeons(3), SIZE)).figures).toEqual({ tries: 16, flips: 192 });
  });

  it('names the size that a formula needs', () => {
    expect(() => prepare(architecture, large, { rows: 39 })).toThrow(new TooLarge('rows, one for each clause', 40, 39));
    const outgrowing = prepare(architecture, pigeons(6));
    expect(rtlVerilog(outgrowing.accelerator.rtl())).toBe(
      rtlVerilog(prepare(architecture, pigeons(6), { rows: 133, columns: 42 }).accelerator.rtl()),
    );
    expect(() => prepare(architecture, large, { columns: 11 })).toThrow('12 columns');
  });

  it('notices hardware of another size', async () => {
    const link = modelLink(prepare(architecture, small).accelerator.model({}));
    await expect(runPrepared(prepare(architecture, small, SIZE), {}, link)).rejects.toThrow('96 rows and 32 columns');
  });
});
