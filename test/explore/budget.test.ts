import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explore } from '../../core/explore/explore.ts';
import { designFiles } from '../../core/explore/files.ts';
import { shareBudget } from '../../core/explore/share.ts';
import { budgetOffers, synthesize } from '../../core/explore/synthesize.ts';
import { runTask } from '../../core/explore/tasks.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { judge, lacks, lacksShared, scratchFolder, SHARED } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';

const QUICK = { target: 'lut4', goal: 'area', effort: 'low' };
const quick = (machine, options, control) => synthesize(machine, { ...QUICK, ...options }, control);
/** Too many inputs for one block to take them all. */
const WIDE = randomMachine(3, { states: 6, inputs: 10, outputs: 3 });

test('a budget is kept, and never gives more cells than LUTs alone', async () => {
  const latencies = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const shape = { states: 1 + random.below(6), inputs: 1 + random.below(9), outputs: 1 + random.below(3) };
    const machine = randomMachine(seed, { ...shape, gaps: random.pick([0, 0.3]) });
    const options = {
      target: random.pick(['lut4', 'lut6', 'ice40', 'xc7']),
      goal: random.pick(['area', 'balanced']),
      encoding: random.pick(['auto', 'auto', 'gray']),
      maxLatency: random.below(2),
      asPublished: seed % 3 > 0,
    };
    const [plain, design] = [await quick(machine, options), await quick(machine, { ...options, maxBrams: 1 })];
    expect(design.cost.brams ?? 0).toBeLessThanOrEqual(1);
    expect(design.circuit.latency).toBeLessThanOrEqual(options.maxLatency);
    if (design.cost.brams) expect(design.cost.logicCells).toBeLessThanOrEqual(plain.cost.logicCells);
    else expect(design.circuit).toEqual(plain.circuit);
    if (options.encoding === 'gray') expect(design.codes).toEqual(plain.codes);
    if (design.cost.brams) latencies.add(design.circuit.latency);
  }
  expect([...latencies].sort()).toEqual([0, 1]);
});

test.skipIf(lacksShared() || lacks('yosys'))('the judge proves an address that the search chose', async () => {
  const [file, circuit] = [join(SHARED, 'benchmarks/kiss2/tma.kiss2'), join(scratchFolder(), 'tma.v')];
  const design = await quick(readMachine(readFileSync(file), file).machine, { maxBrams: 1 });
  expect(design.cost.brams).toBe(1);
  expect(design.cost.logicCells).toBeLessThanOrEqual(4);
  writeFileSync(circuit, designFiles(design, 'tma').files.find(({ name }) => name === 'tma.v').text);
  expect(judge(file, circuit, '--latency', String(design.circuit.latency))).toMatchObject({ proven: true });
});

test('blocks that save nothing are given back, and latency is spent only for a gain', async () => {
  const counter = readMachine('.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b b 0\n1 b c 0\n0 c c 1\n1 c a 1\n', 'c.kiss2').machine;
  const { cost, circuit } = await quick(counter, { maxBrams: 50 });
  expect([cost.logicCells, cost.brams, circuit.latency]).toEqual([0, 1, 0]);
  expect((await quick(counter, { maxBrams: 50, safe: true })).circuit.memories).toBeUndefined();
});

test('a table too long for the search still gets a ROM', async () => {
  const { transitions, ...rest } = randomMachine(1, { states: 4 });
  const long = {
    ...rest,
    transitions: Array.from({ length: 4001 }, (_, row) => transitions[row % transitions.length]),
  };
  const { structure, cost } = await quick(long, { maxBrams: 1, asPublished: true });
  expect([structure, cost.logicCells, cost.brams]).toEqual(['rom', 0, 1]);
});

test('the order of the tasks changes nothing, progress only grows, and a stop still gives a design', async () => {
  const fractions = [];
  const design = await quick(WIDE, { maxBrams: 1 }, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect([design.structure, fractions.at(-1)]).toEqual(['rom-mux', 1]);

  const random = new Random(1);
  const run = (task) =>
    new Promise((resolve) =>
      setTimeout(() => resolve(structuredClone(runTask(structuredClone(task)))), random.below(3)),
    );
  expect(await quick(WIDE, { maxBrams: 1 }, { run })).toEqual(design);
  expect((await quick(WIDE, { maxBrams: 1 }, { shouldStop: () => true })).stoppedEarly).toBe(true);
});

test('the front trades blocks for cells, and each offer is what synthesis gives', async () => {
  const options = { ...QUICK, asPublished: true, maxBrams: 12 };
  const { front, entries } = await explore(WIDE, options);
  const steps = front.filter(({ cost }) => cost.brams).map(({ cost }) => cost);
  expect(steps.length).toBeGreaterThan(1);
  steps.slice(1).forEach(({ brams, logicCells }, before) => {
    expect(brams).toBeGreaterThan(steps[before].brams);
    expect(logicCells).toBeLessThan(steps[before].logicCells);
  });
  expect(entries.some(({ best }) => best?.brams > 0)).toBe(true);

  const offers = await budgetOffers(WIDE, options);
  expect([offers[0].brams, offers.at(-1).cells]).toEqual([0, 0]);
  for (const { brams, cells } of offers)
    expect((await synthesize(WIDE, { ...options, maxBrams: brams })).cost.logicCells).toBe(cells);
});

test('a shared budget is divided as well as by trying every way', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const offer = () => ({ brams: random.below(4), cells: random.below(9) });
    const offers = Array.from({ length: random.below(5) }, () => Array.from({ length: 1 + random.below(3) }, offer));
    const budget = random.below(9);
    const totals = (way) => ['cells', 'brams'].map((key) => way.reduce((sum, each) => sum + each[key], 0));
    const [best] = offers
      .reduce((ways, choices) => ways.flatMap((way) => choices.map((choice) => [...way, choice])), [[]])
      .map(totals)
      .filter(([, brams]) => brams <= budget)
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const chosen = shareBudget(offers, budget);
    expect(chosen && totals(chosen)).toEqual(best);
    chosen?.forEach((choice, machine) => expect(offers[machine]).toContain(choice));
  }
});

test('a circuit that stands in for a module keeps its timing, unless told otherwise', async () => {
  const module = { ...randomMachine(2), pinout: { clock: 'clk', order: [] } };
  const latencyOf = async (options) => (await quick(module, { maxBrams: 1, ...options })).circuit.latency;
  expect([await latencyOf({}), await latencyOf({ maxLatency: 1 })]).toEqual([0, 1]);
});
