import { colourCount } from '../../../core/solvers/colour/graph.ts';
import { amount } from '../../ui/text.ts';
import { vertexRadius, type GraphLayout } from './graph-layout.ts';
import { RED } from './scene.ts';
import type { LegendEntry, Link, Mark, Scene, SceneNode, Shape, Stroke } from './scene.ts';

export interface Colouring {
  readonly colors?: readonly number[];
  readonly clique?: readonly number[];
}

/** Five shapes and eight hues give forty different pairs. */
const SHAPES: readonly Shape[] = ['circle', 'square', 'diamond', 'hexagon', 'house'];
const MOST_LEGEND_COLOURS = 10;
const EDGE: Stroke = { width: 1, opacity: 0.45 };
const CLIQUE_EDGE: Stroke = { width: 2.5 };
const CLASH: Stroke = { width: 3, tone: RED, dashed: true };

const colourMark = (colour: number | undefined, radius: number): Mark =>
  colour === undefined ? { shape: 'circle', radius } : { shape: SHAPES[colour % SHAPES.length], radius, tone: colour };

function colourOf(colors: Colouring['colors'], vertex: number): number | undefined {
  return colors && colors[vertex] >= 0 ? colors[vertex] : undefined;
}

function colourLegend(colors: readonly number[]): LegendEntry[] {
  const sizes = new Array<number>(Math.min(colourCount(colors), MOST_LEGEND_COLOURS)).fill(0);
  for (const colour of colors) if (colour >= 0 && colour < sizes.length) sizes[colour]++;
  return sizes.map((size, colour) => ({ label: `c${colour + 1} (${size})`, mark: colourMark(colour, 7) }));
}

/** Vertices and colours are shown from 1, as in DIMACS. */
export function graphScene(layout: GraphLayout, { colors, clique = [] }: Colouring): Scene {
  const inClique = new Set(clique);
  const radius = vertexRadius(Math.max(0, ...layout.vertices) + 1);
  const nodes = layout.vertices.map((key, place): SceneNode => {
    const colour = colourOf(colors, key);
    const mark = { ...colourMark(colour, radius), text: String(key + 1), heavy: inClique.has(key) };
    return { key, ...layout.points[place], mark, after: colour === undefined ? undefined : `c${colour + 1}` };
  });
  const links = layout.pairs.map(([a, b]): Link => {
    const [from, to] = [nodes[a], nodes[b]];
    if (from.mark.tone !== undefined && from.mark.tone === to.mark.tone) return { from, to, stroke: CLASH };
    return { from, to, stroke: from.mark.heavy && to.mark.heavy ? CLIQUE_EDGE : EDGE };
  });
  const legend: LegendEntry[] = colors ? colourLegend(colors) : [{ label: 'Vertex', mark: colourMark(undefined, 7) }];
  legend.push({ label: 'Edge', stroke: EDGE });
  if (clique.length > 0)
    legend.push({ label: `Clique of ${clique.length}`, mark: { shape: 'circle', radius, heavy: true } });
  if (links.some(({ stroke }) => stroke === CLASH)) legend.push({ label: 'Ends of one colour', stroke: CLASH });
  const linksOf = (key: number): Link[] => links.filter(({ from, to }) => from.key === key || to.key === key);
  return { title: 'Graph', width: layout.width, height: layout.height, nodes, links, legend, linksOf };
}

export function describeVertex(layout: GraphLayout, vertex: number, { colors, clique }: Colouring): string {
  const place = layout.vertices.indexOf(vertex);
  const [degree, drawn] = [layout.degrees[place], layout.pairs.filter((pair) => pair.includes(place)).length];
  const colour = colourOf(colors, vertex);
  const facts = [
    ...(colour === undefined ? [] : [`colour ${colour + 1}`]),
    amount(degree, 'neighbour') + (drawn < degree ? ` (${drawn} drawn)` : ''),
    ...(clique?.includes(vertex) ? ['in the clique'] : []),
  ];
  return `Vertex ${vertex + 1}: ${facts.join(', ')}`;
}
