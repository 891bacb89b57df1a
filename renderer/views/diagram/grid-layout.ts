import type { Point } from '../../ui/geometry.ts';
import type { Graph } from './graph.ts';
import {
  type Box,
  centreOf,
  edgeCaption,
  MARGIN,
  nodeCaption,
  type Picture,
  type Route,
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

/** A parabola's start, control point and end. */
export type Arc = readonly [Point, Point, Point];

/** `bow` is a share of the length. Its sign means a hand, so that the two ways between a pair of states part. */
export function arcBetween(from: Box, to: Box, bow: number): Arc {
  const [a, b] = [centreOf(from), centreOf(to)];
  const bend = { x: (a.x + b.x) / 2 + (b.y - a.y) * bow, y: (a.y + b.y) / 2 - (b.x - a.x) * bow };
  return [rim(from, bend), bend, rim(to, bend)];
}

export function pointOn([start, bend, end]: Arc, t: number): Point {
  const along = (axis: keyof Point): number =>
    (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * end[axis];
  return { x: along('x'), y: along('y') };
}

export const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

export function routeOf(arc: Arc, lines: readonly string[]): Route {
  const label = edgeCaption(lines);
  const { x, y } = pointOn(arc, Math.min(0.5, LABEL_REACH / distance(arc[0], arc[2])));
  const [start, bend, end] = arc.map((point) => `${Math.round(point.x)},${Math.round(point.y)}`);
  return { path: `M${start}Q${bend} ${end}`, label: { ...label, x: x - label.width / 2, y: y - label.height / 2 } };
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
    const bow = Math.min(0.2, cell.y / distance(boxes[from], boxes[to]));
    return routeOf(arcBetween(boxes[from], boxes[to], bow), lines);
  });
  const [width, height] = [columns * cell.x, Math.ceil(captions.length / columns) * cell.y];
  return { width: width + 2 * MARGIN, height: height + 2 * MARGIN, boxes, routes, labels: 'selected' };
}
