import { describe, expect, test } from 'vitest';
import { coprocessor } from '../../core/accelerators/matrix/coprocessor.ts';
import { modelLink } from '../../core/accelerators/metered-link.ts';
import { Random } from '../../core/logic/random.ts';
import { minimumColouring } from '../../core/solvers/colour/minimum-colouring.ts';
import { clausesOf, formulaOf } from '../../core/solvers/formula.ts';
import { svgFile } from '../../renderer/export/svg.ts';
import { clausesWith, describeClause, valuesOf } from '../../renderer/problems/drawings/clauses.ts';
import { endsOf, layOutGraph, NEAR_VERTEX } from '../../renderer/problems/drawings/graph-layout.ts';
import { describeVertex, graphScene } from '../../renderer/problems/drawings/graph-scene.ts';
import { formulaPart, layOutHypergraph, NEAR_VARIABLE } from '../../renderer/problems/drawings/hypergraph-layout.ts';
import { clauseKey, hypergraphScene } from '../../renderer/problems/drawings/hypergraph-scene.ts';
import { rowStride } from '../../renderer/problems/drawings/paint.ts';
import { ARROWS, nextNode, sceneDrawing } from '../../renderer/problems/drawings/scene.ts';
import { coverSheet, DECISIVE, formulaSheet, ONE } from '../../renderer/problems/drawings/sheets.ts';
import { layOutTree } from '../../renderer/problems/drawings/tree-layout.ts';
import { treeScene } from '../../renderer/problems/drawings/tree-scene.ts';
import { cellAt, headerHeights, pixelOf, revealing, viewportOf } from '../../renderer/problems/drawings/viewport.ts';
import { mycielskiGraph, randomGraph, steinerTriples, TEN_BY_NINE } from '../support/problems.ts';

function threeSat(variables, clauses) {
  const random = new Random(1);
  const literal = () => (1 + random.below(variables)) * (random.chance(0.5) ? 1 : -1);
  return formulaOf(Array.from({ length: clauses }, () => [literal(), literal(), literal()]));
}
const indices = (length) => [...Array(length).keys()];

describe('the clause hypergraph', () => {
  test('has a spoke for each literal, dashed if negated and thick if true', () => {
    const formula = formulaOf([[1, -2, 1], [2, 3], [], [-3, 3]]);
    const scene = hypergraphScene(formula, layOutHypergraph(formula), valuesOf([1, -2, -3]));
    const spokes = scene.links.map(({ from, to, stroke }) => [
      clauseKey(from.key),
      stroke.dashed ? -to.key : to.key,
      stroke.width > 1,
    ]);
    expect(spokes.join(' ')).toBe('0,1,true 0,-2,true 1,2,false 1,3,false 3,-3,true 3,3,false');
    expect(scene.nodes.filter(({ mark }) => mark.shape === 'square').map(({ key }) => clauseKey(key))).toEqual([1, 2]);
    expect(scene.linksOf(2)).toEqual(scene.links.slice(0, 4));
    expect(clausesWith(formula, 3)).toEqual([1, 3]);
  });

  test('is laid out the same each time, with no node on another', () => {
    const formula = threeSat(20, 91);
    const layout = layOutHypergraph(formula);
    expect(layOutHypergraph(formula)).toEqual(layout);
    const { nodes } = hypergraphScene(formula, layout);
    const overlap = (a, b) => a !== b && Math.hypot(a.x - b.x, a.y - b.y) < a.mark.radius + b.mark.radius;
    expect(nodes.filter((a) => nodes.some((b) => overlap(a, b)))).toEqual([]);
  });

  test('shows whole clauses around a variable of a large formula', () => {
    const formula = threeSat(2000, 8000);
    const { variables, clauses, centre } = formulaPart(formula, 77);
    const all = clausesOf(formula);
    expect(centre).toBe(77);
    expect(variables.length).toBeLessThanOrEqual(NEAR_VARIABLE.variables);
    expect(clauses).toEqual(expect.arrayContaining(clausesWith(formula, 77)));
    expect(new Set(clauses.flatMap((clause) => all[clause].map(Math.abs)))).toEqual(new Set(variables));
  });

  test('bears no clauses, a huge clause, a huge variable and an unused one', () => {
    expect(layOutHypergraph(formulaOf([])).points).toEqual([]);
    const wide = formulaOf([[...indices(5000).map((at) => at + 1), 1e9]]);
    expect(formulaPart(wide, 1e9).variables).toHaveLength(NEAR_VARIABLE.variables);
    expect(formulaPart(wide, 6000)).toEqual({ variables: [6000], clauses: [], centre: 6000 });
    expect(describeClause(wide, 0, valuesOf([-1, 1e9]))).toMatch(/4,977 more; satisfied by x1000000000$/);
  });
});

describe('the matrices', () => {
  test('outline just the elements that are orthogonal to the vector', () => {
    const model = indices(9).map((at) => (at % 3 ? at + 1 : -at - 1));
    const sheet = formulaSheet(threeSat(9, 40), model);
    const vector = sheet.headers.find(({ title }) => title === 'vector');
    expect(indices(9).map(vector.text).join('')).toBe('100100100');
    for (const row of indices(40))
      sheet.eachElement(row, (column, bits) =>
        expect((bits & DECISIVE) > 0).toBe(vector.text(column) !== (bits & ONE ? '1' : '0')),
      );
  });

  test('count how often each row is covered, and tell of rows that are not', () => {
    const problem = { ...TEN_BY_NINE, weights: indices(9), columnNames: [...'ABCDEFGHI'] };
    const sheet = coverSheet(problem, [3, 5, 6]);
    expect(indices(10).map(sheet.tally.text).join('')).toBe('1121111111');
    expect(sheet.summary).toBe('10 rows by 9 columns, 3 chosen, weight 14');
    expect(sheet.describe(2, 3)).toBe('Column D (weight 3, chosen) covers row 3. The row is covered 2 times, by D, F.');
    expect(coverSheet(problem, [3, 5]).summary).toMatch(/3 rows not covered$/);
  });

  const tall = coverSheet({ columns: 12, rows: Array(100_000).fill(indices(12)) });
  const viewOf = (sheet, wish) => viewportOf(sheet, headerHeights(sheet), 800, 500, { row: 0, column: 0, ...wish });

  test('reach the last of 100,000 rows, and find the cell under the pointer', () => {
    const view = viewOf(tall, { scale: 20, row: revealing(viewOf(tall, { scale: 20 }).down, 99_999) });
    expect(view.down.end - view.down.first).toBeLessThan(26);
    expect(cellAt(view, pixelOf(view.across, 4.5), pixelOf(view.down, 99_999.5))).toEqual({ row: 99_999, column: 4 });
    expect(cellAt(view, pixelOf(view.across, 12.5), 200)).toBeUndefined();
    expect(rowStride(tall, view)).toBe(1);
  });

  test('fit a tall matrix without narrowing it, and bound the work of a frame', () => {
    const view = viewOf(tall, { scale: 0 });
    expect([view.down.first, view.down.end, view.across.cell]).toEqual([0, 100_000, 20]);
    expect(rowStride(tall, view)).toBe(2);
    expect(viewOf(formulaSheet(formulaOf([[1, 1e9]])), { scale: 0 }).across.end).toBe(1e9);
  });
});

describe('the coloured graph', () => {
  const laidOut = (graph, ...rest) => layOutGraph(graph.vertices, endsOf(graph), ...rest);

  test('tells colours by shape and number, and marks the clique and clashes', () => {
    const graph = mycielskiGraph(4);
    const [layout, result] = [laidOut(graph), minimumColouring(graph)];
    const scene = graphScene(layout, result);
    expect(scene.links).toHaveLength(20);
    expect(new Set(scene.nodes.map(({ mark }) => mark.shape)).size).toBe(4);
    expect(scene.nodes.map(({ after }) => after)).toEqual(result.colors.map((colour) => `c${colour + 1}`));
    expect(scene.links.filter(({ stroke }) => stroke.width > 1)).toHaveLength(1);
    expect(describeVertex(layout, 10, result)).toContain('5 neighbours');
    expect(graphScene(layout, { colors: Array(11).fill(0) }).links.every(({ stroke }) => stroke.dashed)).toBe(true);
  });

  test('shows a bounded neighbourhood of a large graph, with the clique in it', () => {
    const graph = randomGraph(1, 320, 0.5);
    const clique = [0, graph.edges.findLast(([, end]) => end === 0)[0]];
    const { vertices, pairs, centre } = laidOut(graph, undefined, clique);
    expect(centre).toBe(0);
    expect(vertices).toEqual(expect.arrayContaining(clique));
    expect(pairs.length).toBeLessThanOrEqual(NEAR_VERTEX.edges);
    expect(pairs).toHaveLength(graph.edges.filter((edge) => edge.every((end) => vertices.includes(end))).length);
    expect(laidOut({ vertices: 0, edges: [] }).points).toEqual([]);
  });
});

describe('the search tree', () => {
  const chain = (length, label = 'x') =>
    indices(length).map((id) => ({ id, parent: id - 1, label, place: 'software', outcome: 'split', cycles: 0 }));

  test('accounts for every node and cycle of a real search, however much is folded', async () => {
    const hardware = coprocessor({ rows: 32, columns: 16 });
    const { tree, cycles, transfers } = await hardware.cover(steinerTriples(3), modelLink(hardware.model()));
    expect(tree.length).toBeGreaterThan(50);
    for (const mostTips of [8, 10_000]) {
      const { placed, totals } = layOutTree(tree, mostTips);
      expect(totals).toMatchObject({ nodes: tree.length, hardware: transfers, cycles });
      expect(placed.reduce((sum, { folded, totals }) => sum + (folded ? totals.nodes : 1), 0)).toBe(tree.length);
      expect(new Set(placed.map(({ y }) => y)).size).toBeLessThanOrEqual(mostTips);
      expect(new Set(placed.map(({ x, y }) => `${x} ${y}`)).size).toBe(placed.length);
    }
  });

  test('folds a long chain, opens it further down, and is walked by the arrow keys', () => {
    expect(layOutTree(chain(4000), 24).placed.length).toBeLessThan(100);
    const scene = treeScene(layOutTree(chain(4000), 24, 3997));
    expect(scene.nodes.map(({ key }) => key)).toEqual([3997, 3998, 3999]);
    expect(scene.linksOf(3999)).toHaveLength(2);
    expect(nextNode(scene.nodes, scene.nodes[0], ARROWS.ArrowRight).key).toBe(3998);
    expect(nextNode(scene.nodes, scene.nodes[0], ARROWS.ArrowUp)).toBeUndefined();
  });

  test('is saved with its legend, in plain colours, and names stay text', () => {
    const file = svgFile(sceneDrawing(treeScene(layOutTree(chain(2, '<b>&'), 24))));
    expect(file).toContain('&#60;b&#62;&#38;');
    expect(file).toContain('>Hardware<');
    expect(file).not.toMatch(/var\(|NaN|undefined/);
  });
});
