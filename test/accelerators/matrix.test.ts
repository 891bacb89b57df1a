import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pigeonholes, random3Sat } from '../../bench/families.ts';
import { checkCase } from '../../bench/small-problems.ts';
import { Stopped } from '../../core/accelerators/architecture.ts';
import { MATRIX } from '../../core/accelerators/matrix/architecture.ts';
import { coprocessor } from '../../core/accelerators/matrix/coprocessor.ts';
import { MOST_KEPT_NODES } from '../../core/accelerators/matrix/host/session.ts';
import { commandBytes } from '../../core/accelerators/matrix/protocol.ts';
import { MeteredLink, modelLink } from '../../core/accelerators/metered-link.ts';
import { prepare, runPrepared } from '../../core/accelerators/run.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { colourCount, isColouring, neighboursOf } from '../../core/solvers/colour/graph.ts';
import { saturationColouring } from '../../core/solvers/colour/heuristics.ts';
import { minimumColouring } from '../../core/solvers/colour/minimum-colouring.ts';
import { minimumCover } from '../../core/solvers/cover/minimum-cover.ts';
import { isCover } from '../../core/solvers/cover/problem.ts';
import { formulaOf } from '../../core/solvers/formula.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { TEN_BY_NINE, mycielskiGraph, randomGraph, steinerTriples } from '../support/problems.ts';
import { replay } from '../support/replay.ts';

function onModel(size) {
  const unit = coprocessor(size);
  return [unit, new MeteredLink(modelLink(unit.model()))];
}

const holes = (count) => formulaOf(pigeonholes(count));

function stopAfter(polls) {
  return () => polls-- <= 0;
}

describe.each(['sat', 'cover', 'colour'])('%s on the model', (kind) => {
  it.each([
    ['whole', { rows: 96, columns: 32, huffman: true }],
    ['split', { rows: 14, columns: 9 }],
  ])('agrees with exhaustive search, %s', async (_, size) => {
    const [unit, link] = onModel(size);
    let transfers = 0;
    for (let seed = 0; seed < 100; seed++) {
      const checked = await checkCase(kind, seed, unit, link);
      expect(checked.agrees, `seed ${seed}`).toBe(true);
      transfers += checked.outcome.transfers;
    }
    expect(transfers).toBeGreaterThan(10);
  });
});

describe('the host', () => {
  it('agrees with the software solvers on split problems, where its greedy start falls short', async () => {
    const [unit, link] = onModel({ rows: 40, columns: 16 });
    let [improved, sent] = [0, 0];
    for (let seed = 0; seed < 25; seed++) {
      const graph = randomGraph(seed, 28, 0.5);
      const colouring = await unit.colour(graph, link);
      expect(colouring).toMatchObject({ size: minimumColouring(graph).size, optimal: true });
      improved += Number(colouring.size < colourCount(saturationColouring(neighboursOf(graph))));
      const { edges } = randomGraph(seed, 24, 0.3);
      const matrix = { columns: 24, rows: edges, weights: Array.from({ length: 24 }, (_, at) => 5 + (at % 3)) };
      const cover = await unit.cover(matrix, link);
      expect(cover).toMatchObject({ weight: minimumCover(matrix).weight, optimal: true });
      sent += Number(cover.transfers > 0 && colouring.transfers > 0);
    }
    expect(Math.min(improved, sent)).toBeGreaterThan(4);
  });

  it("finds the cover of the paper's matrix in the hardware alone", async () => {
    const [unit, link] = onModel({});
    const outcome = await unit.cover(TEN_BY_NINE, link);
    expect(outcome).toMatchObject({ size: 3, optimal: true, transfers: 1, figures: { softwareNodes: 0 } });
  });

  it('sends one part for each way to leave four holes, and shows the tree', async () => {
    const [unit, link] = onModel({ rows: 64, columns: 32 });
    const live = [];
    const { answer, transfers, cycles, tree } = await unit.solve(holes(6), link, { onNode: (node) => live.push(node) });
    expect([answer, transfers]).toEqual(['unsat', 6 * 5]);
    expect(live).toEqual(tree);
    expect(tree.reduce((sum, node) => sum + node.cycles, 0)).toBe(cycles);
    for (const { id, outcome } of tree)
      expect(tree.filter(({ parent }) => parent === id)).toHaveLength(outcome === 'split' ? 2 : 0);
  });

  it('keeps only the first nodes of a large tree', async () => {
    const [unit, link] = onModel({ rows: 2, columns: 2 });
    const { tree, figures } = await unit.solve(holes(7), link);
    expect(figures.softwareNodes).toBeGreaterThan(MOST_KEPT_NODES);
    expect(tree).toHaveLength(MOST_KEPT_NODES);
  });

  it('spares the hardware decisions with a favourites list, and bytes with the Huffman code', async () => {
    const figures = async (settings) => (await runPrepared(prepare(MATRIX, holes(5), settings))).figures;
    const plain = await figures({ rows: 128 });
    const better = await figures({ rows: 128, favourites: true, huffman: true });
    expect(better.hardwareDecisions).toBeLessThan(plain.hardwareDecisions);
    expect(better.matrixBytes).toBeLessThan(plain.matrixBytes);
  });

  it('stops within a part, gives its best answer and bound, and goes on to another problem', async () => {
    const [unit, link] = onModel({ rows: 128, columns: 32 });
    const [triples, graph] = [steinerTriples(3), mycielskiGraph(5)];
    const soon = () => {
      let cycles = 0;
      return { slice: 8, onProgress: (spent) => (cycles = spent), shouldStop: () => cycles > 3000 };
    };
    const cover = await unit.cover(triples, link, soon());
    expect(cover).toMatchObject({ optimal: false, lowerBound: 9, tree: [{ outcome: 'stopped' }] });
    expect(isCover(triples.rows, cover.columns)).toBe(true);
    const colouring = await unit.colour(graph, link, soon());
    expect(colouring).toMatchObject({ optimal: false, size: 5, lowerBound: 2 });
    expect(isColouring(graph, colouring.colors)).toBe(true);
    expect((await unit.solve(holes(5), link, soon())).answer).toBe('unknown');
    expect((await unit.solve(holes(7), link, { shouldStop: stopAfter(2) })).answer).toBe('unknown');
    expect((await unit.solve(holes(5), link, { slice: 4 })).answer).toBe('unsat');
  });

  it('covers by itself where the weights are too large for the hardware', async () => {
    const [unit, link] = onModel({});
    const outcome = await unit.cover({ ...TEN_BY_NINE, weights: Array(9).fill(2 ** 30) }, link);
    expect(outcome).toMatchObject({ weight: 3 * 2 ** 30, optimal: true, transfers: 0 });
  });

  it('answers the empty problems', async () => {
    const [unit, link] = onModel({});
    expect(await unit.solve(formulaOf([], 2), link)).toMatchObject({ answer: 'sat', model: [-1, -2] });
    expect((await unit.solve(formulaOf([[1], []]), link)).answer).toBe('unsat');
    expect(await unit.cover({ columns: 2, rows: [] }, link)).toMatchObject({ size: 0, optimal: true });
    expect(await unit.colour({ vertices: 0, edges: [] }, link)).toMatchObject({ size: 0, optimal: true });
  });

  it('refuses hardware of another size, a size out of range, and half a command', async () => {
    const [, link] = onModel({ rows: 20, columns: 10 });
    await expect(coprocessor().solve(holes(2), link)).rejects.toThrow('built with --rows 20 --columns 10');
    expect(() => coprocessor({ rows: 1 })).toThrow('rows must be a whole number');
    expect(() => coprocessor().model()(commandBytes('run').slice(1))).toThrow('ends within a command');
  });
});

describe.each([
  ['verilog', 'iverilog', { rows: 24, columns: 14 }],
  ['verilog', 'iverilog', { rows: 35, columns: 16, huffman: true }],
  ['vhdl', 'ghdl', { rows: 24, columns: 14, huffman: true }],
])('the RTL in %s', (language, tool, size) => {
  it.skipIf(lacks(tool))(`gives the model's replies to all three problems at ${size.rows} rows`, async () => {
    const [unit, link] = onModel(size);
    const outcomes = [
      await unit.solve(holes(3), link, { slice: 4, favourites: true }),
      await unit.cover({ ...TEN_BY_NINE, weights: [3, 1, 4, 1, 5, 9, 2, 6, 5] }, link, { slice: 5 }),
      await unit.colour(mycielskiGraph(4), link, { slice: 6 }),
      await unit.solve(formulaOf(random3Sat(5, 2)), link),
    ];
    expect(outcomes.map(({ transfers }) => transfers > 0)).toEqual([true, true, true, true]);
    const cycles = outcomes.reduce((sum, outcome) => sum + outcome.cycles, 0);
    expect(replay(unit.rtl(), { transcript: link.transcript, cycles }, language)).toContain('PASS');
  });
});

it.skipIf(lacks('verilator'))("passes Verilator's lint", () => {
  const file = join(scratchFolder(), 'accelerator.v');
  writeFileSync(file, rtlVerilog(coprocessor({ rows: 91, columns: 20, huffman: true }).rtl()));
  expect(run('verilator', ['--lint-only', file])).toMatchObject({ status: 0, stderr: '' });
});

it('keeps its best cover and colouring when the link gives up within a slice', async () => {
  const unit = coprocessor({ rows: 64, columns: 16 });
  const link = { exchange: () => Promise.reject(new Stopped(5)) };
  const problem = steinerTriples(2);
  const cover = await unit.cover(problem, link);
  expect([isCover(problem.rows, cover.columns), cover.optimal, cover.cycles]).toEqual([true, false, 5]);
  const graph = mycielskiGraph(4);
  const colouring = await unit.colour(graph, link);
  expect([isColouring(graph, colouring.colors), colouring.optimal]).toEqual([true, false]);
});
