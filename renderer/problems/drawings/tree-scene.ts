import { amount, clipped, grouped } from '../../ui/text.ts';
import { BLUE, GREEN, ORANGE } from './scene.ts';
import type { Link, Mark, Scene, SceneNode, Stroke } from './scene.ts';
import { MOST_LABEL_LETTERS, type PlacedNode, type TreeLayout } from './tree-layout.ts';

const MARKS = {
  software: { shape: 'circle', radius: 7, tone: BLUE },
  hardware: { shape: 'square', radius: 7, tone: ORANGE },
  folded: { shape: 'wedge', radius: 7 },
} satisfies Record<string, Mark>;
const SIGNS = { split: undefined, solved: '✓', closed: '×', stopped: '?' };
const OUTCOMES = { split: 'split', solved: 'solved', closed: 'no answer, or no better one', stopped: 'stopped' };
const BRANCH: Stroke = { width: 1, opacity: 0.7 };
const TO_SOLUTION: Stroke = { width: 2.5, tone: GREEN };

function sceneNode({ node, totals, folded, x, y }: PlacedNode): SceneNode {
  const { id: key, label, place, outcome, cycles } = node;
  const before = clipped(label, MOST_LABEL_LETTERS);
  if (folded) {
    const after = `${amount(totals.nodes, 'node')}, ${grouped(totals.hardware)} in hardware`;
    return { key, x, y, before, after, mark: MARKS.folded };
  }
  const mark = { ...MARKS[place], text: SIGNS[outcome], heavy: outcome === 'solved' };
  return { key, x, y, before, mark, after: place === 'hardware' ? amount(cycles, 'cycle') : undefined };
}

export function treeScene({ width, height, placed }: TreeLayout): Scene {
  const nodes = new Map(placed.map((entry) => [entry.node.id, sceneNode(entry)]));
  const linkTo = new Map<number, Link>();
  for (const { node, totals } of placed) {
    const [from, to] = [nodes.get(node.parent), nodes.get(node.id)];
    if (from && to) linkTo.set(node.id, { from, to, elbow: true, stroke: totals.solved ? TO_SOLUTION : BRANCH });
  }
  const sign = (text: string): Mark => ({ shape: 'circle', radius: 7, text });
  return {
    title: 'Search tree',
    width,
    height,
    nodes: [...nodes.values()],
    links: [...linkTo.values()],
    legend: [
      { label: 'Software', mark: MARKS.software },
      { label: 'Hardware', mark: MARKS.hardware },
      { label: 'Solved', mark: sign(SIGNS.solved) },
      { label: 'Dead end', mark: sign(SIGNS.closed) },
      { label: 'Stopped', mark: sign(SIGNS.stopped) },
      { label: 'Folded subtree', mark: MARKS.folded },
      { label: 'Way to a solution', stroke: TO_SOLUTION },
    ],
    linksOf(key) {
      const way: Link[] = [];
      for (let link = linkTo.get(key); link; link = linkTo.get(link.from.key)) way.push(link);
      return way;
    },
  };
}

export function describeNode({ node, totals }: PlacedNode): string {
  const size = `${amount(node.rows, 'row')} by ${amount(node.columns, 'column')}`;
  const own = `${node.label}: ${size}, in ${node.place}, ${OUTCOMES[node.outcome]}`;
  if (node.place === 'hardware') return `${own}; ${amount(node.cycles, 'cycle')}`;
  if (totals.nodes === 1) return own;
  const below = `${amount(totals.nodes - 1, 'node')} below, ${grouped(totals.hardware)} in hardware`;
  return `${own}; ${below}, ${amount(totals.cycles, 'cycle')}`;
}
