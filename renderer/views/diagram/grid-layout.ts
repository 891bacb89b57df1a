import type { Graph } from './graph.ts';
import {
  type Box,
  centreOf,
  edgeCaption,
  MARGIN,
  nodeCaption,
  type Picture,
  type Point,
  walkOrder,
} from './picture.ts';

const GAP = { x: 110, y: 80 };
const ASPECT = 1.5;
/** How far along its edge a label stands, at most: near the state that it leaves. */
const LABEL_REACH = 170;

/** Where the ray from a box's centre to a point leaves the box. */
function rim(box: Box, towards: Point): Point {
  const { x, y } = centreOf(box);
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share };
}

/** Rows that wind to and fro, with bowed edges. It takes linear time, for graphs too large to layer. */
export function gridLayout(graph: Graph): Picture {
  const captions = graph.nodes.map(nodeCaption);
  const cell = captions.reduce(
    ({ x, y }, { width, height }) => ({ x: Math.max(x, width + GAP.x), y: Math.max(y, height + GAP.y) }),
    GAP,
  );
  const columns = Math.ceil(Math.sqrt((captions.length * ASPECT * cell.y) / cell.x));
  const boxes: Box[] = new Array<Box>(captions.length);
  walkOrder(graph).forEach((node, position) => {
    const row = Math.floor(position / columns);
    const column = row % 2 === 0 ? position % columns : columns - 1 - (position % columns);
    const { width, height } = captions[node];
    const [x, y] = [column * cell.x + (cell.x - width) / 2, row * cell.y + (cell.y - height) / 2];
    boxes[node] = { ...captions[node], x: x + MARGIN, y: y + MARGIN };
  });

  const routes = graph.edges.map(({ from, to, lines }) => {
    const [a, b] = [centreOf(boxes[from]), centreOf(boxes[to])];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    // Always to the same hand, so that the two ways between a pair of states part.
    const bow = Math.min(0.2, cell.y / length);
    const bend = { x: (a.x + b.x) / 2 + (b.y - a.y) * bow, y: (a.y + b.y) / 2 - (b.x - a.x) * bow };
    const [start, end] = [rim(boxes[from], bend), rim(boxes[to], bend)];
    const t = Math.min(0.5, LABEL_REACH / length);
    const along = (axis: keyof Point): number =>
      (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * end[axis];
    const label = edgeCaption(lines);
    const spell = ({ x, y }: Point): string => `${Math.round(x)},${Math.round(y)}`;
    return {
      path: `M${spell(start)}Q${spell(bend)} ${spell(end)}`,
      label: { ...label, x: along('x') - label.width / 2, y: along('y') - label.height / 2 },
    };
  });
  const [width, height] = [columns * cell.x, Math.ceil(captions.length / columns) * cell.y];
  return { width: width + 2 * MARGIN, height: height + 2 * MARGIN, boxes, routes, isLabelled: false };
}
