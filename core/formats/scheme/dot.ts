import { BEGIN, type ChartNode, type FlowChart } from '../../hierarchy/flow-chart.ts';
import { digraph, quote } from '../dot.ts';

const SHAPES: Record<ChartNode['shape'], string> = {
  begin: 'shape=box, style=rounded',
  end: 'shape=box, style=rounded',
  operation: 'shape=box',
  condition: 'shape=diamond',
  'multi-way': 'shape=hexagon',
  call: 'shape=box, peripheries=2',
  'virtual-call': 'shape=box, peripheries=2, style=dashed',
  function: 'shape=diamond, peripheries=2',
};
const MARK_COLOUR = 'firebrick';

/** A mark on a node stands beside it; one on its way in is a dot at which the edges meet. */
function chartLines({ module, title, nodes, edges }: FlowChart): string[] {
  const id = (node: number): string => `m${module}_${node === BEGIN ? 'begin' : node}`;
  const markLabel = (marks: ChartNode['marks']): string =>
    `xlabel=<<font color="${MARK_COLOUR}">${marks.map(({ text }) => text).join(', ')}</font>>`;
  const dotted = new Set<number>();
  const lines = nodes.flatMap(({ node, shape, text, label, marks }) => {
    const before = marks.filter(({ position }) => position === 'before');
    const beside = marks.filter(({ position }) => position !== 'before');
    const words = quote(label === undefined ? [text] : [`${label}:`, text]);
    const own = `${id(node)} [${SHAPES[shape]}, label=${words}${beside.length > 0 ? `, ${markLabel(beside)}` : ''}];`;
    if (before.length === 0) return [own];
    dotted.add(node);
    const dot = `${id(node)}_in [shape=point, width=0.08, color=${MARK_COLOUR}, ${markLabel(before)}];`;
    return [dot, own, `${id(node)}_in -> ${id(node)} [weight=8];`];
  });
  const arrows = edges.map(
    ({ from, to, text }) =>
      `${id(from)} -> ${id(to)}${dotted.has(to) ? '_in' : ''}${text && ` [label=${quote([text])}]`};`,
  );
  const body = [`label=${quote([title])};`, ...lines, ...arrows];
  return [`subgraph cluster_${module} {`, ...body.map((line) => `  ${line}`), '}'];
}

/** Flow-charts for Graphviz, side by side. */
export function writeFlowCharts(name: string, charts: readonly FlowChart[]): string {
  const style = [
    'graph [fontname="Helvetica", color=gray, ranksep=0.25, nodesep=0.4];',
    'node [fontname="Helvetica", fontsize=11, height=0.3];',
    'edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];',
  ];
  return digraph(name, [...style, ...charts.flatMap(chartLines)]);
}
