import type { ElkEdgeSection, ElkNode } from 'elkjs/lib/elk-api.js';
import type { Point } from '../../ui/geometry.ts';
import type { Graph } from './graph.ts';
import { edgeCaption, MARGIN, nodeCaption, type Picture, walkOrder } from './picture.ts';

const LIMITS = { nodes: 130, edges: 260 };
const CORNER = 10;

export function suitsLayers({ nodes, edges }: Graph): boolean {
  // Layers spread a dense graph very wide.
  const isDense = edges.length > Math.max(100, 3 * nodes.length);
  return !isDense && nodes.length <= LIMITS.nodes && edges.length <= LIMITS.edges;
}

/** The graph as a task for ELK's layered algorithm, with the reset state at the top. */
export function layeredTask(graph: Graph): ElkNode {
  return {
    id: 'machine',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.padding': `[top=${MARGIN},left=${MARGIN},bottom=${MARGIN},right=${MARGIN}]`,
      'elk.spacing.nodeNode': '40',
      'elk.spacing.edgeNode': '16',
      'elk.spacing.componentComponent': '48',
      'elk.layered.spacing.nodeNodeBetweenLayers': '14',
      'elk.layered.spacing.edgeNodeBetweenLayers': '14',
      'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
      'elk.layered.cycleBreaking.strategy': 'MODEL_ORDER',
      'elk.layered.nodePlacement.strategy': graph.edges.length <= 80 ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
    },
    children: breadthOrder(graph).map((node) => {
      const { width, height } = nodeCaption(graph.nodes[node]);
      return { id: `${node}`, width, height };
    }),
    edges: graph.edges.map(({ from, to, lines }, index) => {
      const { width, height } = edgeCaption(lines);
      const labels = [{ text: 'label', width, height, layoutOptions: { 'elk.edgeLabels.inline': 'true' } }];
      return { id: `e${index}`, sources: [`${from}`], targets: [`${to}`], labels };
    }),
  };
}

/** Edges point down in this order. Breadth first makes fewer layers than depth first, and so a picture less tall. */
function breadthOrder(graph: Graph): number[] {
  const order = new Set([graph.reset]);
  for (const node of order) for (const { from, to } of graph.edges) if (from === node) order.add(to);
  return [...walkOrder(graph).filter((node) => !order.has(node)), ...order];
}

function roundedPath({ startPoint, bendPoints = [], endPoint }: ElkEdgeSection): string {
  const points = [startPoint, ...bendPoints, endPoint];
  const near = (corner: Point, other: Point): string => {
    const share = Math.min(0.5, CORNER / Math.hypot(other.x - corner.x, other.y - corner.y));
    return `${corner.x + (other.x - corner.x) * share},${corner.y + (other.y - corner.y) * share}`;
  };
  const corners = bendPoints.map((at, i) => `L${near(at, points[i])}Q${at.x},${at.y} ${near(at, points[i + 2])}`);
  return `M${startPoint.x},${startPoint.y}${corners.join('')}L${endPoint.x},${endPoint.y}`;
}

export function layeredPicture(graph: Graph, { width = 0, height = 0, children = [], edges = [] }: ElkNode): Picture {
  const placed = new Map(children.map((child) => [child.id, child]));
  const at = (shape?: Partial<Point>): Point => ({ x: shape?.x ?? 0, y: shape?.y ?? 0 });
  return {
    width,
    height,
    labels: 'all',
    boxes: graph.nodes.map((node, index) => ({ ...nodeCaption(node), ...at(placed.get(`${index}`)) })),
    routes: edges.map(({ sections = [], labels }, index) => ({
      path: sections.map(roundedPath).join(''),
      label: { ...edgeCaption(graph.edges[index].lines), ...at(labels?.[0]) },
    })),
  };
}
