import { Random } from '../../../core/logic/random.ts';
import type { Point } from '../../ui/geometry.ts';

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodeWidth: number;
  readonly nodes: readonly (Point & { readonly state: number })[];
  /** One for each set. */
  readonly hubs: readonly Point[];
}

type Sets = readonly (readonly number[])[];

export const NODE_HEIGHT = 22;
export const HUB_SIZE = 16;
/** Of a state's name. */
export const MOST_LETTERS = 16;
const [GAP, HUB_PITCH, MARGIN] = [14, 20, 12];
const ASPECT = 1.1;
const [MOVES_A_NODE, MOST_MOVES] = [3000, 1_200_000];

/**
 * Anneals nodes over fixed slots, so that the members of each set lie near their centre. The spread of a set follows
 * from the sums of its members' coordinates and of their squares, so a move costs one step for each set of the node.
 */
function chooseSlots(nodes: number, sets: Sets, slots: readonly Point[], pitch: number): number[] {
  const random = new Random(1);
  const slotOf = Array.from({ length: nodes }, (_, node) => node);
  const nodeIn = slots.map((_, slot) => (slot < nodes ? slot : -1));
  const spreads = sets.map(({ length }) => ({ length, x: 0, y: 0, squares: 0, cost: 0 }));
  const spreadsOf = slotOf.map((node) => spreads.filter((_, set) => sets[set].includes(node)));
  const shift = (node: number, from: Point, to: Point): number => {
    let change = 0;
    for (const spread of spreadsOf[node] ?? []) {
      spread.x += to.x - from.x;
      spread.y += to.y - from.y;
      spread.squares += to.x ** 2 + to.y ** 2 - from.x ** 2 - from.y ** 2;
      const cost = Math.sqrt(Math.max(0, spread.squares - (spread.x ** 2 + spread.y ** 2) / spread.length));
      change += cost - spread.cost;
      spread.cost = cost;
    }
    return change;
  };
  for (const node of slotOf) shift(node, { x: 0, y: 0 }, slots[node]);

  const moves = Math.min(MOST_MOVES, MOVES_A_NODE * nodes);
  for (let move = 0; move < moves; move++) {
    const temperature = 2 * pitch * 0.01 ** (move / moves);
    const node = random.below(nodes);
    const [from, to] = [slotOf[node], random.below(slots.length)];
    const other = nodeIn[to];
    if (other === node) continue;
    const swap = (a: Point, b: Point): number => shift(node, a, b) + (other < 0 ? 0 : shift(other, b, a));
    if (!random.chance(Math.exp(-swap(slots[from], slots[to]) / temperature))) {
      swap(slots[to], slots[from]);
      continue;
    }
    [slotOf[node], nodeIn[to], nodeIn[from]] = [to, node, other];
    if (other >= 0) slotOf[other] = from;
  }
  return slotOf;
}

/** Gives each set, the smallest first, the free spot nearest to the centre of its members. */
function placeHubs(sets: Sets, nodes: readonly Point[], spots: readonly Point[]): Point[] {
  const free = new Set(spots);
  const hubs = new Array<Point>(sets.length);
  for (const [set, members] of [...sets.entries()].sort((a, b) => a[1].length - b[1].length)) {
    const mean = (axis: 'x' | 'y'): number =>
      members.reduce((sum, node) => sum + nodes[node][axis], 0) / members.length;
    const [x, y] = [mean('x'), mean('y')];
    let least = Infinity;
    for (const spot of free) {
      const distance = (spot.x - x) ** 2 + (spot.y - y) ** 2;
      if (distance < least) [least, hubs[set]] = [distance, spot];
    }
    free.delete(hubs[set]);
  }
  return hubs;
}

/** States lie in staggered rows and hubs in the lanes between them, so nothing overlaps however dense the sets are. */
export function layOut(states: readonly number[], stateSets: Sets, nodeWidth: number): Layout {
  const numbers = new Map(states.map((state, node) => [state, node]));
  const sets = stateSets.map((members) => members.flatMap((state) => numbers.get(state) ?? []));
  const isSmall = states.length <= 40;
  const [pitchX, pitchY] = [nodeWidth + (isSmall ? 3 : 1) * GAP, isSmall ? 76 : 48];
  const room = Math.max(states.length * (isSmall ? 1.5 : 1.1), (2 * sets.length * HUB_PITCH) / pitchX);
  const columns = Math.max(1, Math.round(Math.sqrt((room * ASPECT * pitchY) / pitchX)));
  const rows = Math.ceil(room / columns);
  const grid = (across: number, down: number, at: (column: number, row: number) => Point): Point[] =>
    Array.from({ length: across * down }, (_, index) => at(index % across, Math.floor(index / across)));
  const slots = grid(columns, rows, (column, row) => ({ x: (column + (row % 2) / 2) * pitchX, y: row * pitchY }));
  const spots = grid(Math.ceil((columns * pitchX) / HUB_PITCH), rows + 1, (column, row) => ({
    x: column * HUB_PITCH - pitchX / 4,
    y: (row - 0.5) * pitchY,
  }));
  const nodes = chooseSlots(states.length, sets, slots, pitchY).map((slot) => slots[slot]);
  const hubs = placeHubs(sets, nodes, spots);

  const extent = (axis: 'x' | 'y', rim: number): [number, number] => {
    const values = [...nodes, ...hubs].map((point) => point[axis]);
    return [Math.min(...values) - rim, Math.max(...values) + rim];
  };
  const [[left, right], [top, bottom]] = [extent('x', nodeWidth / 2 + MARGIN), extent('y', NODE_HEIGHT / 2 + MARGIN)];
  const placed = ({ x, y }: Point): Point => ({ x: x - left, y: y - top });
  return {
    width: right - left,
    height: bottom - top,
    nodeWidth,
    nodes: nodes.map((point, node) => ({ ...placed(point), state: states[node] })),
    hubs: hubs.map(placed),
  };
}
