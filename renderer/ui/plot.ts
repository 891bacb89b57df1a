// A scatter plot of two figures that are both better when smaller, with a Pareto front for each series.
import { group, max, scaleLinear, symbol, symbolsFill, type ScaleLinear } from 'd3';
import { tag, type Markup, type Tag } from '../export/markup.ts';
import { PRINT_PALETTE, type Drawing, type Palette } from '../export/svg.ts';

export interface PlotPoint {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** Points are compared only within their series. */
  readonly series: string;
  readonly label: string;
  /** Written beside its mark. */
  readonly note?: string;
  /** Drawn hollow, and left out of the front. */
  readonly stale?: boolean;
}

export interface PlotData {
  readonly xTitle: string;
  readonly yTitle: string;
  readonly points: readonly PlotPoint[];
}

/** The points of one series that fall on one spot. */
export interface Mark {
  readonly key: string;
  readonly ids: readonly number[];
  readonly label: string;
  readonly x: number;
  readonly y: number;
  readonly shape: Tag;
}

const EDGE = { left: 52, right: 20, top: 34, bottom: 40 };
const NAMED_IN_A_LABEL = 3;

/** The points that no other beats in one figure without losing in the other, by rising x; of equals, the first. */
export function paretoFront<Point extends { x: number; y: number }>(points: readonly Point[]): Point[] {
  const front: Point[] = [];
  for (const point of points.toSorted((a, b) => a.x - b.x || a.y - b.y))
    if (point.y < (front.at(-1)?.y ?? Infinity)) front.push(point);
  return front;
}

function axis(values: readonly number[], from: number, to: number): ScaleLinear<number, number> {
  const most = max(values) ?? 0;
  return scaleLinear([0, Math.max(most + 1, most * 1.05)], [from, to]);
}

function wholeTicks(scale: ScaleLinear<number, number>, spacing: number): number[] {
  const [from, to] = scale.range();
  return scale.ticks(Math.max(2, Math.abs(to - from) / spacing)).filter(Number.isInteger);
}

export function layOutPlot(
  { points, xTitle, yTitle }: PlotData,
  width: number,
  height: number,
  palette: Palette,
): { background: Markup[]; marks: Mark[] } {
  const [left, right, top, bottom] = [EDGE.left, width - EDGE.right, EDGE.top, height - EDGE.bottom];
  const xOf = axis(
    points.map(({ x }) => x),
    left,
    right,
  );
  const yOf = axis(
    points.map(({ y }) => y),
    bottom,
    top,
  );
  const series = [...new Set(points.map((point) => point.series))].sort();
  const colour = (name: string): string => palette.series[series.indexOf(name) % palette.series.length];
  const text = (x: number, y: number, content: string, anchor: string, more = {}): Tag =>
    tag('text', { x, y, 'text-anchor': anchor, 'font-size': 11, fill: palette.muted, ...more }, content);
  const dashed = (d: string, stroke: string): Tag =>
    tag('path', { d, fill: 'none', stroke, 'stroke-width': 1.5, 'stroke-dasharray': '5 3' });
  const sign = (name: string, x: number, y: number, size: number, stale = false, children: Markup[] = []): Tag => {
    const d = symbol(symbolsFill[series.indexOf(name) % symbolsFill.length], size)() ?? '';
    const paint = { fill: stale ? palette.paper : colour(name), stroke: colour(name), 'stroke-width': 1.5 };
    return tag('path', { d, transform: `translate(${x} ${y})`, ...paint }, children);
  };

  const fronts = series.map((name) => paretoFront(points.filter((point) => point.series === name && !point.stale)));
  const marks = [...group(points, ({ x, y, series }) => `${x} ${y} ${series}`)].map(([key, spot]): Mark => {
    const [point] = spot;
    const [x, y] = [xOf(point.x), yOf(point.y)];
    const onFront = fronts[series.indexOf(point.series)].some((best) => spot.includes(best));
    const names = spot.slice(0, NAMED_IN_A_LABEL).map(({ label, note, stale }) => {
      const remarks = [note, stale && 'stale'].filter(Boolean).join(', ');
      return remarks ? `${label} (${remarks})` : label;
    });
    const more = spot.length > names.length ? ` and ${spot.length - names.length} more` : '';
    const figures = `${point.series}, ${yTitle} ${point.y}, ${xTitle} ${point.x}`;
    const label = `${names.join(', ')}${more}: ${figures}${onFront ? ', on the Pareto front' : ''}`;
    const stale = spot.every((one) => one.stale);
    const shape = sign(point.series, x, y, onFront ? 100 : 40, stale, [tag('title', {}, label)]);
    return { key, ids: spot.map(({ id }) => id), label, x, y, shape };
  });

  let cursor = left;
  const legendEntry = (title: string, sample: (x: number) => Tag): Tag[] => {
    const x = cursor;
    cursor += 36 + 6.2 * title.length;
    return [sample(x + 8), text(x + 20, 18, title, 'start')];
  };
  const hollow = { cy: 14, r: 4, fill: 'none', stroke: palette.muted, 'stroke-width': 1.5 };
  const [xTicks, yTicks] = [wholeTicks(xOf, 60), wholeTicks(yOf, 40)];
  const grid = [
    ...xTicks.map((x) => `M${xOf(x)} ${top}V${bottom}`),
    ...yTicks.map((y) => `M${left} ${yOf(y)}H${right}`),
  ];
  const background = [
    tag('path', { d: grid.join(''), stroke: palette.grid, 'stroke-opacity': 0.6 }),
    tag('path', { d: `M${left} ${top}V${bottom}H${right}`, fill: 'none', stroke: palette.muted }),
    ...xTicks.map((x) => text(xOf(x), bottom + 16, String(x), 'middle')),
    ...yTicks.map((y) => text(left - 8, yOf(y) + 4, String(y), 'end')),
    text((left + right) / 2, height - 6, xTitle, 'middle', { fill: palette.text }),
    text(-(top + bottom) / 2, 14, yTitle, 'middle', { fill: palette.text, transform: 'rotate(-90)' }),
    ...[
      ...group(
        points.filter(({ note }) => note),
        ({ x, y }) => `${x} ${y}`,
      ).values(),
    ].map(([{ x, y, note = '' }]) => text(xOf(x) + 9, yOf(y) - 9, note, 'start')),
    ...series.flatMap((name) => legendEntry(name, (x) => sign(name, x, 14, 50))),
    ...legendEntry('Pareto front (large marks)', (x) => dashed(`M${x - 8} 14h16`, palette.muted)),
    ...(points.some(({ stale }) => stale) ? legendEntry('stale', (cx) => tag('circle', { cx, ...hollow })) : []),
    ...fronts
      .filter((front) => front.length > 1)
      .map((front) => {
        const steps = front.map(({ x, y }) => `H${xOf(x)}V${yOf(y)}`).join('');
        return dashed(`M${xOf(front[0].x)} ${yOf(front[0].y)}${steps}`, colour(front[0].series));
      }),
  ];
  return { background, marks };
}

export function plotDrawing(data: PlotData, title: string): Drawing {
  const [width, height] = [720, 400];
  const { background, marks } = layOutPlot(data, width, height, PRINT_PALETTE);
  return { title, width, height, shapes: [...background, ...marks.map(({ shape }) => shape)] };
}
