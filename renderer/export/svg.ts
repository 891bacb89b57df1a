import { markupText, tag, type Markup, type Tag } from './markup.ts';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export interface Palette {
  readonly paper: string;
  readonly box: string;
  readonly grid: string;
  readonly text: string;
  readonly muted: string;
  readonly accent: string;
  readonly critical: string;
  readonly series: readonly string[];
  readonly font: string;
  readonly mono: string;
}

/** Plain values, since drawing programs do not all know CSS variables. */
export const PRINT_PALETTE: Palette = {
  paper: '#ffffff',
  box: '#f4f6f8',
  grid: '#d9dee4',
  text: '#1b222b',
  muted: '#5c6775',
  accent: '#0072b2',
  critical: '#d55e00',
  series: ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8a7f00', '#000000'],
  font: 'system-ui, Helvetica, Arial, sans-serif',
  mono: 'ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace',
};

export interface Drawing {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Markup[];
}

export function svgTag({ title, width, height, shapes }: Drawing): Tag {
  const { font, paper } = PRINT_PALETTE;
  return tag(
    'svg',
    { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', 'font-family': font },
    [tag('title', {}, title), tag('rect', { width, height, fill: paper }), ...shapes],
  );
}

export function svgFile(drawing: Drawing): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markupText(svgTag(drawing))}\n`;
}
