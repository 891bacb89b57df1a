import { describe, expect, it } from 'vitest';
import { random3Sat } from '../../bench/families.ts';
import { TooLarge } from '../../core/accelerators/architecture.ts';
import { CLAUSE_RING } from '../../core/accelerators/clause-ring/architecture.ts';
import { MeteredLink, modelLink } from '../../core/accelerators/metered-link.ts';
import { PAGED } from '../../core/accelerators/paged/architecture.ts';
import { busLayout, placed } from '../../core/accelerators/parts/clause-pipeline-bus.ts';
import { PIPELINES } from '../../core/accelerators/pipelines/architecture.ts';
import { pipelinesModel } from '../../core/accelerators/pipelines/model.ts';
import { askSlice } from '../../core/accelerators/pipelines/protocol.ts';
import { pipelinesRtl } from '../../core/accelerators/pipelines/rtl.ts';
import { propagationTime } from '../../core/accelerators/pipelines/speed-up.ts';
import { prepare, runPrepared } from '../../core/accelerators/run.ts';
import { Random } from '../../core/logic/random.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { formulaOf, satisfies } from '../../core/solvers/formula.ts';
import { lacks } from '../support/oracles.ts';
import { replay } from '../support/replay.ts';

const solve = (architecture, formula, settings = {}, control = {}) =>
  runPrepared(prepare(architecture, formula, settings), control);
const threshold = (variables, seed) => formulaOf(random3Sat(variables, seed));

function mixed(seed, variables) {
  const random = new Random(seed);
  const literal = () => (1 + random.below(variables)) * random.pick([1, -1]);
  const clause = () => Array.from({ length: random.pick([2, 3, 3, 3, 3, 3, 4, 5]) }, literal);
  return formulaOf(Array.from({ length: variables * (3 + (seed % 5)) }, clause), variables);
}

function exhaustively(formula) {
  const modelOf = (bits) => Array.from({ length: formula.variables }, (_, at) => ((bits >> at) & 1 ? at + 1 : -at - 1));
  return [...Array(2 ** formula.variables).keys()].some((bits) => satisfies(formula, modelOf(bits))) ? 'sat' : 'unsat';
}

const CASES = Array.from({ length: 300 }, (_, seed) => mixed(seed, 1 + (seed % 9))).map((formula) => ({
  formula,
  answer: exhaustively(formula),
}));
/** A formula of each answer that takes several conflicts. */
const [SAT, UNSAT] = await Promise.all(
  ['sat', 'unsat'].map(async (wanted) => {
    for (let seed = 0; ; seed++) {
      const { answer, figures } = await solve(CLAUSE_RING, mixed(seed, 9));
      if (answer === wanted && figures.conflicts >= 4) return mixed(seed, 9);
    }
  }),
);

describe.each([
  [
    'pipelines',
    PIPELINES,
    (seed) => ({
      pipelines: [4, 2, 1, 64, 0][seed % 5],
      partition: { 7: 'trial', 8: 'structure' }[seed % 31] ?? 'file',
    }),
  ],
  ['clause-ring', CLAUSE_RING, (seed) => ({ learntClauses: (seed + 2) % 4, learntLiterals: 4 - (seed % 3) })],
  ['paged', PAGED, (seed) => ({ pageClauses: [5, 4, 2][seed % 3], pages: 64, pagedVariables: 63 })],
])('%s', (_, architecture, sized) => {
  const settings = (seed) => ({ ...sized(seed), busWidth: [2, 4, 1, 16][seed % 4] });

  it('agrees with exhaustive search on 300 formulas, in many sizes', async () => {
    const answers = [];
    for (const [seed, { formula }] of CASES.entries())
      answers.push((await solve(architecture, formula, settings(seed))).answer);
    expect(answers).toEqual(CASES.map(({ answer }) => answer));
    expect(answers.filter((answer) => answer === 'unsat').length).toBeGreaterThan(50);
  });

  for (const [language, tool, formula, seed] of [
    ['verilog', 'iverilog', SAT, 1],
    ['verilog', 'iverilog', UNSAT, 0],
    ['vhdl', 'ghdl', SAT, 0],
  ])
    it.skipIf(lacks(tool))(`gives the model's replies under ${tool}, size ${seed}`, async () => {
      const prepared = prepare(architecture, formula, settings(seed));
      expect(replay(prepared.accelerator.rtl(), await runPrepared(prepared), language)).toContain('PASS');
    });

  it('reports progress, and stops when asked', async () => {
    const seen = [];
    const control = { onProgress: (cycles) => seen.push(cycles), shouldStop: () => seen.length === 3 };
    const run = await solve(
      architecture,
      threshold(120, 1),
      architecture === PIPELINES ? { partition: 'file' } : {},
      control,
    );
    expect(run).toMatchObject({ answer: 'unknown', cycles: seen[2] });
    expect(seen[2]).toBeGreaterThan(seen[1]);
  });

  it('refuses a formula beyond its limit, and a bus that is no power of two', () => {
    const wide = formulaOf([Array.from({ length: 2000 }, (_, at) => at + 1)]);
    expect(() => prepare(architecture, wide)).toThrow(TooLarge);
    expect(() => prepare(architecture, SAT, { busWidth: 6 })).toThrow('such as 4 or 8');
  });
});

describe('parallel pipelines', () => {
  const fixed = { tuning: 'fixed', partition: 'file' };
  const formula = threshold(60, 2);

  it('makes the same search with any number of pipelines, in any order', async () => {
    const { model, figures } = await solve(PIPELINES, formula, { ...fixed, pipelines: 1 });
    for (const settings of [{ ...fixed, pipelines: 8 }, { pipelines: 64 }]) {
      const run = await solve(PIPELINES, formula, settings);
      expect([run.model, run.figures.steps]).toEqual([model, figures.steps]);
    }
  });

  it.skipIf(lacks('iverilog'))('joins and parts its pipelines between any two steps, in the RTL too', async () => {
    const { clauses } = placed(UNSAT, {});
    const plan = { layout: busLayout(UNSAT.variables, { busWidth: 2 }), clauses, pipelines: 8 };
    const whole = await askSlice(modelLink(pipelinesModel(plan, {})), plan, 8, 1000);
    const link = new MeteredLink(modelLink(pipelinesModel(plan, {})));
    const slices = [];
    while ((slices.at(-1)?.answer ?? 'unknown') === 'unknown')
      slices.push(await askSlice(link, plan, [2, 8, 1, 4][slices.length % 4], 1));
    expect(whole.steps).toBeGreaterThan(4);
    expect([slices.length, slices.at(-1).answer]).toEqual([whole.steps, 'unsat']);
    expect(replay(pipelinesRtl(plan), { transcript: link.transcript, cycles: 10 * whole.cycles })).toContain('PASS');
  });

  it('joins pipelines during a run where merges cost more than they save', async () => {
    // Chains of implications hang on the variables, and each merge carries them only one pipeline further.
    const core = random3Sat(70, 3);
    const chains = Array.from({ length: 600 }, (_, at) => [at % 20 ? -70 - at : 1 + (at / 20) * 2, 71 + at]);
    const settings = { partition: 'file', pipelines: 64, busWidth: 1, decisionOrder: 'file' };
    const [all, tuned] = await Promise.all(
      ['fixed', 'adaptive'].map((tuning) => solve(PIPELINES, formulaOf([...core, ...chains]), { ...settings, tuning })),
    );
    expect(tuned.figures.steps).toBe(all.figures.steps);
    expect(tuned.cycles).toBeLessThan(0.9 * all.cycles);
  });

  it('is quicker with its own partition than in the order of the file', async () => {
    const cycles = async (partition) =>
      (await solve(PIPELINES, formula, { ...fixed, pipelines: 16, partition })).cycles;
    const inFileOrder = await cycles('file');
    expect(inFileOrder / (await cycles('structure'))).toBeGreaterThan(1.05);
    expect(inFileOrder / (await cycles('trial'))).toBeGreaterThan(1.25);
  });

  it("follows the paper's formula, but for two cycles a pass or merge", async () => {
    const { clauses } = placed(formula, {});
    const circuit = { layout: busLayout(60, { busWidth: 4 }), clauses: clauses.slice(0, 248) };
    const plan = { ...circuit, pipelines: 8 };
    const work = await askSlice(modelLink(pipelinesModel(plan, {})), plan, 8, 50);
    expect(propagationTime(circuit, 8, work) * work.steps + 2 * (work.passes + work.merges)).toBeCloseTo(work.cycles);
  });
});

it('meets fewer conflicts with spare modules in the ring', async () => {
  const [bare, roomy] = await Promise.all(
    [0, 256].map((learntClauses) => solve(CLAUSE_RING, threshold(80, 1), { learntClauses, learntLiterals: 16 })),
  );
  expect(bare.figures.clausesAdded).toBe(0);
  expect(roomy.figures.conflicts).toBeLessThan(0.9 * bare.figures.conflicts);
});

it('builds one paged circuit for all formulas', () => {
  const [one, other] = [SAT, threshold(50, 1)].map((formula) => rtlVerilog(prepare(PAGED, formula).accelerator.rtl()));
  expect(one).toBe(other);
});
