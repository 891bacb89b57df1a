import type { Point } from '../../ui/geometry.ts';
import type { Graph } from './graph.ts';
import { type Arc, arcBetween, distance, pointOn, routeOf } from './grid-layout.ts';
import { type Box, nameCaption, type Picture, walkOrder } from './picture.ts';

const LEAST_GAP = { x: 34, y: 34 };
/** A few states spread out until they fill a square of this side. */
const LEAST_SIDE = 480;
const RIM = 16;
/** Bounds the edge ends that the swaps look at, and so the time. */
const WORK = 2e7;
/** How far an edge may bow out, in rows, the most wanted first. */
const BOWS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, -0.5, -0.75, -1, -1.25, -1.5, 0];
const [SAMPLES, CLEARANCE] = [24, 4];
/** With more nodes, long edges find no free way. */
const MOST_AVOIDED = 150;

/** For each node its spot: in the order of a walk, then swapped for as long as that shortens the edges. */
function seat(graph: Graph, spots: readonly Point[]): number[] {
  const neighbours = graph.nodes.map((): number[] => []);
  for (const { from, to } of graph.edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const seats = graph.nodes.map(() => 0);
  walkOrder(graph).forEach((node, position) => (seats[node] = position));
  let work = 0;
  const reach = (node: number): number => {
    const { x, y } = spots[seats[node]];
    work += 1 + neighbours[node].length;
    let total = 0;
    for (const other of neighbours[node])
      total += Math.sqrt((spots[seats[other]].x - x) ** 2 + (spots[seats[other]].y - y) ** 2);
    return total;
  };
  const swap = (a: number, b: number): void => void ([seats[a], seats[b]] = [seats[b], seats[a]]);
  const movable = [...seats.keys()].filter((node) => node !== graph.reset);
  for (let improved = true; improved;) {
    improved = false;
    for (const a of movable)
      for (const b of movable) {
        if (b >= a || work > WORK) break;
        const before = reach(a) + reach(b);
        swap(a, b);
        if (reach(a) + reach(b) < before - 1) improved = true;
        else swap(a, b);
      }
  }
  return seats;
}

/** An edge that passes behind a state seems to leave it, so this takes the bow that does so least. */
function freestArc(from: Box, to: Box, obstacles: readonly Box[], rowHeight: number): Arc {
  const others = obstacles.filter((box) => box !== from && box !== to);
  const isCovered = ({ x, y }: Point): boolean =>
    others.some(
      (box) =>
        x > box.x - CLEARANCE &&
        x < box.x + box.width + CLEARANCE &&
        y > box.y - CLEARANCE &&
        y < box.y + box.height + CLEARANCE,
    );
  const arcs = BOWS.map((bow) => arcBetween(from, to, (bow * rowHeight) / distance(from, to)));
  const covered = arcs.map(
    (arc) => Array.from({ length: SAMPLES }, (_, i) => pointOn(arc, (i + 0.5) / SAMPLES)).filter(isCovered).length,
  );
  return arcs[covered.indexOf(Math.min(...covered))];
}

/** Names only, packed into a square with the reset state in its first corner, so that the whole machine is legible. */
export function overviewLayout(graph: Graph): Picture {
  const captions = graph.nodes.map(nameCaption);
  const least = captions.reduce(
    ({ x, y }, { width, height }) => ({ x: Math.max(x, width + LEAST_GAP.x), y: Math.max(y, height + LEAST_GAP.y) }),
    LEAST_GAP,
  );
  const columns = Math.max(1, Math.round(Math.sqrt((captions.length * least.y) / least.x)));
  const rows = Math.ceil(captions.length / columns);
  const cell = { x: Math.max(least.x, LEAST_SIDE / columns), y: Math.max(least.y, LEAST_SIDE / rows) };
  const spots = captions.map((_, position) => {
    const row = Math.floor(position / columns);
    const column = row % 2 === 0 ? position % columns : columns - 1 - (position % columns);
    return { x: RIM + (column + 0.5) * cell.x, y: RIM + (row + 0.5) * cell.y };
  });
  const boxes = seat(graph, spots).map((spot, node) => {
    const { width, height } = captions[node];
    return { ...captions[node], x: spots[spot].x - width / 2, y: spots[spot].y - height / 2 };
  });
  const obstacles = boxes.length <= MOST_AVOIDED ? boxes : [];
  return {
    width: columns * cell.x + 2 * RIM,
    height: rows * cell.y + 2 * RIM,
    boxes,
    routes: graph.edges.map(({ from, to }) => routeOf(freestArc(boxes[from], boxes[to], obstacles, least.y), [])),
    labels: 'none',
  };
}
