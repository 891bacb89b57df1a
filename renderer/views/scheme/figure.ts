// Flow-charts and call graphs as one kind of figure, and where ELK puts their parts.
import type { ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { callGraph } from '../../../core/hierarchy/call-graph.ts';
import type { ChartNode, FlowChart } from '../../../core/hierarchy/flow-chart.ts';
import { MAIN, type Scheme } from '../../../core/hierarchy/scheme.ts';
import type { Point } from '../../ui/geometry.ts';
import { clipped } from '../../ui/text.ts';

export interface FigureNode extends Pick<ChartNode, 'node' | 'text' | 'label' | 'marks'> {
  readonly shape: ChartNode['shape'] | 'module' | 'virtual';
}

export interface Figure {
  readonly title: string;
  readonly nodes: readonly FigureNode[];
  readonly edges: readonly (FlowChart['edges'][number] & { readonly dashed?: boolean })[];
}

/** `x` and `y` are the top left corner of its outline; a marked way in rises `stem` above that. */
export interface PlacedNode extends FigureNode, Point {
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
  readonly stem: number;
}

export interface PlacedEdge {
  readonly points: readonly Point[];
  readonly dashed?: boolean;
  readonly text: string;
  readonly textAt: Point;
}

export interface PlacedFigure {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly PlacedEdge[];
}

export const LINE_HEIGHT = 15;
export const LETTER_WIDTH = 7.3;
const [MOST_LETTERS, MOST_LINES, STEM] = [26, 4, 20];

/** In a call graph, the virtual modules are numbered after the modules. */
export function callFigure(scheme: Scheme): Figure {
  const { modules, virtuals } = scheme;
  const { callees } = callGraph(scheme);
  const calls = modules.flatMap(({ nodes }, from) => {
    const called = nodes.flatMap((node) =>
      node.kind === 'call' && !node.role
        ? [node.callee.index + (node.callee.kind === 'virtual' ? modules.length : 0)]
        : [],
    );
    return [...new Set(called)].map((to) => ({ from, to, text: '' }));
  });
  // A handler may interrupt any module; one line from the main module stands for them all.
  const handlers = [...new Set(callees.flat())].filter((module) => modules[module].kind === 'handler');
  return {
    title: `Call graph of ${scheme.name}`,
    nodes: [
      ...modules.map(({ name, kind }, node): FigureNode => {
        return { node, shape: 'module', text: kind === 'function' ? `${name}()` : name, marks: [] };
      }),
      ...virtuals.map(({ name }, at): FigureNode => ({
        node: modules.length + at,
        shape: 'virtual',
        text: name,
        marks: [],
      })),
    ],
    edges: [
      ...calls,
      ...handlers.map((to) => ({ from: MAIN, to, text: 'exception', dashed: true })),
      ...virtuals.flatMap(({ versions }, at) =>
        versions.map(({ module }) => ({ from: modules.length + at, to: module, text: '', dashed: true })),
      ),
    ],
  };
}

const cut = (line: string): string => clipped(line, MOST_LETTERS);

function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/(?<=,|&&|\|\|)\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length <= MOST_LETTERS) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines).map(cut);
}

/** ELK rounds the places of ports, which lie in the middle. */
const even = (length: number): number => 2 * Math.ceil(length / 2);

const isTwoWay = ({ shape }: FigureNode): boolean => shape === 'condition' || shape === 'function';

function measured(node: FigureNode, ways: number): Omit<PlacedNode, 'x' | 'y'> {
  const lines = linesOf(node.text);
  const [across, down] = [Math.max(...lines.map(({ length }) => length)) * LETTER_WIDTH, lines.length * LINE_HEIGHT];
  const stem = node.marks.some(({ position }) => position === 'before') ? STEM : 0;
  if (isTwoWay(node)) return { ...node, lines, stem, width: even(across * 1.5) + 44, height: down * 2 + 16 };
  if (node.shape === 'module' || node.shape === 'virtual')
    return { ...node, lines, stem, width: even(across) + 16, height: down + 11 };
  return { ...node, lines, stem, width: Math.max(even(across) + 36, 76, ways * 22), height: down + 13 };
}

function waysOut({ nodes, edges }: Figure): Map<number, number[]> {
  const ways = new Map(nodes.map(({ node }) => [node, [] as number[]]));
  edges.forEach(({ from }, edge) => ways.get(from)?.push(edge));
  return ways;
}

const port = (id: string, x: number, y: number, side: string): ElkPort => ({
  id,
  x,
  y,
  layoutOptions: { 'elk.port.side': side },
});

/** Edges join above a node, where its mark lies. A two-way node leaves downwards on 1 and sideways on 0. */
export function layoutTask(figure: Figure): ElkNode {
  const ways = waysOut(figure);
  const twoWay = new Set(figure.nodes.filter(isTwoWay).map(({ node }) => node));
  const children = figure.nodes.map((node): ElkNode => {
    const out = ways.get(node.node) ?? [];
    const { width, height, stem } = measured(node, node.shape === 'multi-way' ? out.length : 1);
    const exits = out.map((edge, way) => {
      if (isTwoWay(node) && figure.edges[edge].text === '0')
        return port(`out${edge}`, width, stem + height / 2, 'EAST');
      const x = node.shape === 'multi-way' ? 12 + ((width - 24) * (way + 0.5)) / out.length : width / 2;
      return port(`out${edge}`, x, stem + height, 'SOUTH');
    });
    const ports = [port(`in${node.node}`, width / 2, 0, 'NORTH'), ...exits];
    return {
      id: `n${node.node}`,
      width,
      height: height + stem,
      ports,
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    };
  });
  const isChart = figure.nodes[0].shape === 'begin';
  return {
    id: 'figure',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.padding': isChart ? '[top=8,left=50,bottom=8,right=50]' : '[top=4,left=4,bottom=4,right=4]',
      'elk.spacing.nodeNode': isChart ? '60' : '12',
      'elk.spacing.edgeNode': isChart ? '30' : '12',
      'elk.layered.spacing.nodeNodeBetweenLayers': '24',
      'elk.layered.spacing.edgeNodeBetweenLayers': '12',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
      'elk.layered.nodePlacement.strategy': figure.edges.length <= 80 ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
    },
    children,
    edges: figure.edges.map(({ from, to, text }, edge) => {
      const size = { width: cut(text).length * LETTER_WIDTH, height: LINE_HEIGHT };
      const labels =
        text && !twoWay.has(from) ? [{ text, ...size, layoutOptions: { 'elk.edgeLabels.inline': 'true' } }] : [];
      return { id: `e${edge}`, sources: [`out${edge}`], targets: [`in${to}`], labels };
    }),
  };
}

export function placeFigure(
  figure: Figure,
  { width = 0, height = 0, children = [], edges = [] }: ElkNode,
): PlacedFigure {
  const nodes = figure.nodes.map((node, at): PlacedNode => {
    const size = measured(node, 1);
    const { x = 0, y = 0, width = size.width } = children[at];
    return { ...size, width, x, y: y + size.stem };
  });
  const stems = new Map(nodes.map(({ node, stem }) => [node, stem]));
  const placed = edges.map(({ sections = [], labels = [] }, at): PlacedEdge => {
    const { to, text, dashed } = figure.edges[at];
    const [{ startPoint, bendPoints = [], endPoint }] = sections;
    const points = [startPoint, ...bendPoints, { x: endPoint.x, y: endPoint.y + (stems.get(to) ?? 0) }];
    const beside =
      text === '0' ? { x: startPoint.x + 9, y: startPoint.y - 9 } : { x: startPoint.x - 10, y: startPoint.y + 7 };
    const [textAt = beside] = labels.map(({ x = 0, y = 0, width = 0, height = 0 }) => ({
      x: x + width / 2,
      y: y + height / 2,
    }));
    return { points, dashed, text: cut(text), textAt };
  });
  return { title: figure.title, width, height, nodes, edges: placed };
}
