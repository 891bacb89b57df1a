import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3';
import type { Point } from '../../ui/geometry.ts';

export interface Placement {
  readonly width: number;
  readonly height: number;
  readonly points: readonly Point[];
}

const [TICKS, SETTLING_TICKS] = [160, 30];
const [MARGIN, GAP] = [32, 3];
const ASPECT = 1.5;
/** The picture's area over that of the squares around its discs, and the least area. */
const [ROOM, LEAST_AREA] = [3.8, 150_000];

/**
 * Places discs so that linked ones lie close. Springs find the shape, which is then scaled to an area that suits the
 * discs, and those that overlap are pushed apart. d3 seeds its own generator, so the result is always the same.
 */
export function springLayout(radii: readonly number[], pairs: readonly (readonly [number, number])[]): Placement {
  if (radii.length === 0) return { width: 2 * MARGIN, height: 2 * MARGIN, points: [] };
  const discs = radii.map((radius) => ({ radius, x: NaN, y: NaN }));
  type Disc = (typeof discs)[number];
  forceSimulation(discs)
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / TICKS))
    .force('links', forceLink(pairs.map(([source, target]) => ({ source, target }))).distance(40))
    .force(
      'charge',
      forceManyBody<Disc>().strength(({ radius }) => -(radius ** 2)),
    )
    .force('x', forceX().strength(0.04))
    .force('y', forceY().strength(0.04 * ASPECT))
    .tick(TICKS);

  const extent = (axis: 'x' | 'y'): [least: number, size: number] => {
    const values = discs.map((disc) => disc[axis]);
    return [Math.min(...values), Math.max(...values) - Math.min(...values)];
  };
  const needed = radii.reduce((sum, radius) => sum + 4 * radius ** 2, 0);
  const height = Math.sqrt(Math.max(LEAST_AREA, ROOM * needed) / ASPECT);
  const stretch = { x: (ASPECT * height) / (1 + extent('x')[1]), y: height / (1 + extent('y')[1]) };
  for (const disc of discs) Object.assign(disc, { x: disc.x * stretch.x, y: disc.y * stretch.y, vx: 0, vy: 0 });
  forceSimulation(discs)
    .stop()
    .force('apart', forceCollide<Disc>(({ radius }) => radius + GAP).iterations(2))
    .tick(SETTLING_TICKS);

  const [[left, across], [top, down]] = [extent('x'), extent('y')];
  return {
    width: Math.ceil(across) + 2 * MARGIN,
    height: Math.ceil(down) + 2 * MARGIN,
    points: discs.map(({ x, y }) => ({ x: Math.round(x - left) + MARGIN, y: Math.round(y - top) + MARGIN })),
  };
}
