import ELK from 'elkjs/lib/elk.bundled.js';
import { expect, test } from 'vitest';
import { generateController } from '../../bench/generate.ts';
import { readRules } from '../../core/formats/edit/edit.ts';
import { buildGraph } from '../../renderer/views/diagram/graph.ts';
import { gridLayout } from '../../renderer/views/diagram/grid-layout.ts';
import { layeredPicture, layeredTask } from '../../renderer/views/diagram/layered-layout.ts';
import { overviewLayout } from '../../renderer/views/diagram/overview-layout.ts';

function graphOf(text, format = 'kiss2') {
  const { machine, rules } = readRules({ text, name: 'm', format });
  return buildGraph(machine, rules);
}
const controller = (states) => graphOf(generateController(1, { states, inputs: 8, outputs: 4 }));
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const overlaps = (boxes) => boxes.filter((a, i) => boxes.some((b, j) => j < i && overlap(a, b)));

test('an override, or a row that all states repeat, is drawn once', () => {
  const override = graphOf('input a\nstate A { }\nstate B { }\noverride { if a -> A }', 'fsm');
  expect(override.edges).toEqual([{ from: 2, to: 0, lines: ['a'] }]);
  expect(override.nodes[1].isUnreachable).toBe(true);
  const ring = graphOf([0, 1, 2, 3, 4].map((i) => `1 s${i} s0 0\n0 s${i} s${(i + 1) % 5} 0\n`).join(''));
  expect(
    ring.edges
      .filter(({ to }) => to === 0)
      .map(({ from }) => from)
      .sort(),
  ).toEqual([4, 5]);
});

test('Moore outputs stand in the state, and Mealy outputs on the edge', () => {
  const { nodes, edges } = graphOf('.ilb go\n.ob p q\n0 a a 10\n1 a b 11\n- b a 00\n');
  expect(nodes[0].outputs).toEqual(['p = 1']);
  expect(edges.find(({ from }) => from === 0).lines).toEqual(['go / q = 1']);
});

test('no states or labels overlap', async () => {
  const graph = controller(20);
  const { boxes, routes } = layeredPicture(graph, await new ELK().layout(layeredTask(graph)));
  expect(overlaps([...boxes, ...routes.map(({ label }) => label)])).toEqual([]);
  expect(overlaps(gridLayout(controller(500)).boxes)).toEqual([]);
  for (const states of [2, 50, 500]) expect(overlaps(overviewLayout(controller(states)).boxes)).toEqual([]);
}, 30_000);
