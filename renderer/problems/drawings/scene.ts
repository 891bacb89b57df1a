import { tag, type Markup } from '../../export/markup.ts';
import { PRINT_PALETTE, type Drawing, type Palette } from '../../export/svg.ts';
import type { Point } from '../../ui/geometry.ts';

export type Shape = 'circle' | 'square' | 'diamond' | 'hexagon' | 'house' | 'pill' | 'wedge';

/** A place in the palette's series, or none for grey. */
type Tone = number | undefined;

export interface Mark {
  readonly shape: Shape;
  readonly radius: number;
  readonly tone?: Tone;
  readonly text?: string;
  readonly heavy?: boolean;
}

export interface Stroke {
  readonly tone?: Tone;
  readonly dashed?: boolean;
  readonly width: number;
  readonly opacity?: number;
}

export interface SceneNode extends Point {
  /** Stays the same when the scene is laid out anew. */
  readonly key: number;
  readonly mark: Mark;
  readonly before?: string;
  readonly after?: string;
}

export interface Link {
  readonly from: SceneNode;
  readonly to: SceneNode;
  /** Links that share this object are drawn as one path. */
  readonly stroke: Stroke;
  readonly elbow?: boolean;
}

export type LegendEntry = { readonly label: string } & ({ readonly mark: Mark } | { readonly stroke: Stroke });

/** Nodes and links as plain data, from which both the screen and the exported file are drawn. */
export interface Scene {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly SceneNode[];
  readonly links: readonly Link[];
  readonly legend: readonly LegendEntry[];
  /** The links that stand out while a node is selected. */
  linksOf(key: number): readonly Link[];
}

export const [BLUE, ORANGE, GREEN, RED] = [0, 1, 2, 5];
const LETTER_WIDTH = 6.2;
const CORNERS = {
  diamond: [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
  hexagon: [-0.6, -1, 0.6, -1, 1.2, 0, 0.6, 1, -0.6, 1, -1.2, 0],
  house: [0, -1.25, 1.1, -0.35, 0.8, 0.95, -0.8, 0.95, -1.1, -0.35],
  wedge: [-1, 0, 1, -1, 1, 1],
};

const colourOf = (tone: Tone, { series, muted }: Palette): string =>
  tone === undefined ? muted : series[tone % series.length];

export function halfWidth({ shape, radius, text = '' }: Mark): number {
  return shape === 'pill' ? Math.max(radius + 3, (text.length * LETTER_WIDTH) / 2 + 5) : radius;
}

function outline(mark: Mark, paint: Record<string, string | number>): Markup {
  const { shape, radius } = mark;
  if (shape === 'circle') return tag('circle', { r: radius, ...paint });
  if (shape !== 'square' && shape !== 'pill')
    return tag('polygon', { points: CORNERS[shape].map((at) => (at * radius).toFixed(1)).join(' '), ...paint });
  const [half, rx] = [halfWidth(mark), shape === 'pill' ? radius / 2 : 1];
  return tag('rect', { x: -half, y: -radius, width: 2 * half, height: 2 * radius, rx, ...paint });
}

function markShapes(mark: Mark, palette: Palette): Markup[] {
  const colour = colourOf(mark.tone, palette);
  const rim = { stroke: mark.heavy ? palette.text : colour, 'stroke-width': mark.heavy ? 2.5 : 1.2 };
  const lettering = { dy: '0.35em', 'text-anchor': 'middle', 'font-size': 11, fill: palette.text };
  return [
    outline(mark, { fill: palette.paper }),
    outline(mark, { fill: colour, 'fill-opacity': mark.tone === undefined ? 0.08 : 0.4, ...rim }),
    ...(mark.text ? [tag('text', lettering, mark.text)] : []),
  ];
}

function line(d: string, { tone, dashed, width, opacity }: Stroke, palette: Palette): Markup {
  const dashes = dashed ? '5 3' : undefined;
  const stroke = colourOf(tone, palette);
  return tag('path', { d, fill: 'none', stroke, 'stroke-width': width, 'stroke-dasharray': dashes, opacity });
}

export function sceneShapes({ nodes, links }: Pick<Scene, 'nodes' | 'links'>, palette: Palette): Markup[] {
  const paths = new Map<Stroke, string>();
  for (const { from, to, stroke, elbow } of links) {
    const way = elbow ? `V${to.y}H${to.x}` : `L${to.x} ${to.y}`;
    paths.set(stroke, `${paths.get(stroke) ?? ''}M${from.x} ${from.y}${way}`);
  }
  const note = (text: string | undefined, place: Record<string, string | number>): Markup[] =>
    text ? [tag('text', { 'font-size': 11, fill: palette.text, ...place }, text)] : [];
  return [
    ...[...paths].sort(([a], [b]) => a.width - b.width).map(([stroke, d]) => line(d, stroke, palette)),
    ...nodes.map(({ key, x, y, mark, before, after }) =>
      tag('g', { transform: `translate(${x} ${y})`, 'data-key': key }, [
        ...markShapes(mark, palette),
        ...note(before, { x: -mark.radius - 4, y: -3, 'text-anchor': 'end' }),
        ...note(after, { x: mark.radius + 5, dy: '0.35em' }),
      ]),
    ),
  ];
}

/** Fits a box of 24 by 20 around the origin. */
export function legendShapes(entry: LegendEntry, palette: Palette): Markup[] {
  if ('stroke' in entry) return [line('M-11 0H11', { ...entry.stroke, opacity: 1 }, palette)];
  return markShapes({ ...entry.mark, radius: Math.min(7, entry.mark.radius) }, palette);
}

/** The scene above its legend, for a file. */
export function sceneDrawing(scene: Scene): Drawing {
  const width = Math.max(scene.width, 480);
  let [x, y] = [24, scene.height + 12];
  const legend = scene.legend.map((entry) => {
    const room = 44 + entry.label.length * LETTER_WIDTH;
    if (x > 24 && x + room > width) [x, y] = [24, y + 22];
    const transform = `translate(${Math.round(x)} ${y})`;
    x += room;
    const label = tag('text', { x: 16, dy: '0.35em', 'font-size': 11, fill: PRINT_PALETTE.text }, entry.label);
    return tag('g', { transform }, [...legendShapes(entry, PRINT_PALETTE), label]);
  });
  return { title: scene.title, width, height: y + 20, shapes: [...sceneShapes(scene, PRINT_PALETTE), ...legend] };
}

/** The node to which an arrow key leads: the nearest that way, a sideways step counting double. */
export function nextNode(nodes: readonly SceneNode[], from: Point, way: Point): SceneNode | undefined {
  let best: SceneNode | undefined;
  let least = Infinity;
  for (const node of nodes) {
    const [dx, dy] = [node.x - from.x, node.y - from.y];
    const ahead = dx * way.x + dy * way.y;
    const cost = ahead + 2 * Math.abs(dx * way.y - dy * way.x);
    if (ahead > 0 && cost < least) [best, least] = [node, cost];
  }
  return best;
}

export const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
