// The usual shapes of a flow-chart, for the screen and for files alike.
import { tag, type Tag } from '../../export/markup.ts';
import { PRINT_PALETTE, type Drawing, type Palette } from '../../export/svg.ts';
import {
  LETTER_WIDTH,
  LINE_HEIGHT,
  type FigureNode,
  type PlacedEdge,
  type PlacedFigure,
  type PlacedNode,
} from './figure.ts';

export const SHAPE_TITLES: Record<FigureNode['shape'], string> = {
  begin: 'Begin',
  end: 'End',
  operation: 'Operation',
  condition: 'Condition',
  'multi-way': 'Multi-way node',
  call: 'Call',
  'virtual-call': 'Virtual call',
  function: 'Logic function',
  module: 'Module',
  virtual: 'Virtual module',
};

function outlineOf({ shape, width: w, height: h }: PlacedNode): string {
  const box = `M0 0H${w}V${h}H0z`;
  const diamond = `M${w / 2} 0L${w} ${h / 2}L${w / 2} ${h}L0 ${h / 2}z`;
  const r = h / 2;
  switch (shape) {
    case 'begin':
    case 'end':
      return `M${r} 0H${w - r}a${r} ${r} 0 0 1 0 ${h}H${r}a${r} ${r} 0 0 1 0 ${-h}z`;
    case 'condition':
      return diamond;
    case 'function':
      return `${diamond}M14 ${r - (14 * h) / w}v${(28 * h) / w}M${w - 14} ${r - (14 * h) / w}v${(28 * h) / w}`;
    case 'multi-way':
      return `M12 0H${w - 12}L${w} ${r}L${w - 12} ${h}H12L0 ${r}z`;
    case 'call':
    case 'virtual-call':
      return `${box}M7 0V${h}M${w - 7} 0V${h}`;
    default:
      return box;
  }
}

function words(text: string, x: number, y: number, fill: string, { mono }: Palette, anchor = 'middle'): Tag {
  return tag('text', { x, y: y + 4, fill, 'font-family': mono, 'font-size': 12, 'text-anchor': anchor }, text);
}

/** A state is a cross on the way into a node, a name at its upper corner, or for the way out one at its lower corner. */
function markShapes({ marks, width, height, stem, shape }: PlacedNode, palette: Palette): Tag[] {
  const corner = shape === 'function' ? width * 0.75 + 4 : width + 4;
  const places = { before: [width / 2 + 9, 5 - stem], at: [corner, 5], after: [corner, height - 3] };
  const names = Object.entries(places).flatMap(([position, [x, y]]) => {
    const text = marks.flatMap((mark) => (mark.position === position ? [mark.text] : [])).join(' ');
    return text ? [words(position === 'after' ? `↳${text}` : text, x, y, palette.accent, palette, 'start')] : [];
  });
  const cross = `M${width / 2 - 4} ${1 - stem}l8 8m0 -8l-8 8`;
  return stem > 0 ? [tag('path', { d: cross, stroke: palette.accent, 'stroke-width': 1.6 }), ...names] : names;
}

export function nodeShape(node: PlacedNode, palette: Palette): Tag {
  const { x, y, width, height, lines, shape, label, text } = node;
  const dashes = shape.startsWith('virtual') ? '5 3' : undefined;
  const top = height / 2 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  return tag('g', { transform: `translate(${x} ${y})` }, [
    tag('title', {}, `${SHAPE_TITLES[shape]}: ${text}`),
    tag('path', {
      class: 'outline',
      d: outlineOf(node),
      fill: palette.box,
      stroke: palette.muted,
      'stroke-dasharray': dashes,
    }),
    ...lines.map((line, at) => words(line, width / 2, top + at * LINE_HEIGHT, palette.text, palette)),
    ...(label === undefined ? [] : [words(`${label}:`, width / 2 - 8, -8, palette.muted, palette, 'end')]),
    ...markShapes(node, palette),
  ]);
}

export function edgeShapes(edges: readonly PlacedEdge[], palette: Palette): Tag[] {
  const lines = edges.flatMap(({ points, dashed }) => {
    const { x, y } = points[points.length - 1];
    const d = `M${points.map((point) => `${point.x} ${point.y}`).join('L')}`;
    return [
      tag('path', { d, fill: 'none', stroke: palette.muted, 'stroke-dasharray': dashed ? '4 3' : undefined }),
      tag('path', { d: `M${x} ${y}l-3.5 -7h7z`, fill: palette.muted }),
    ];
  });
  const texts = edges.flatMap(({ text, textAt: { x, y } }) => {
    const width = text.length * LETTER_WIDTH;
    const gap = tag('rect', { x: x - width / 2, y: y - 6, width, height: 12, fill: palette.paper });
    return text ? [gap, words(text, x, y, palette.muted, palette)] : [];
  });
  return [...lines, ...texts];
}

export function figureDrawing({ title, width, height, nodes, edges }: PlacedFigure): Drawing {
  const shapes = [...edgeShapes(edges, PRINT_PALETTE), ...nodes.map((node) => nodeShape(node, PRINT_PALETTE))];
  return { title, width, height, shapes };
}
