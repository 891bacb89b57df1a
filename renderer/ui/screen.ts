import type { Attachment } from 'svelte/attachments';
import type { Markup } from '../export/markup.ts';
import { SVG_NAMESPACE, type Palette } from '../export/svg.ts';

const SERIES = 8;

/** The theme's colours for telling things apart, round and round. */
export const seriesColour = (place: number): string => `var(--series-${(place % SERIES) + 1})`;

export const SCREEN_PALETTE: Palette = {
  paper: 'var(--surface)',
  box: 'var(--surface-raised)',
  grid: 'var(--border)',
  text: 'var(--text)',
  muted: 'var(--text-muted)',
  accent: 'var(--accent)',
  critical: '#d55e00',
  series: Array.from({ length: SERIES }, (_, place) => seriesColour(place)),
  font: 'var(--font)',
  mono: 'var(--mono)',
};

function svgNode(markup: Markup): Node {
  if (typeof markup === 'string') return document.createTextNode(markup);
  const element = document.createElementNS(SVG_NAMESPACE, markup.name);
  for (const [key, value] of Object.entries(markup.attributes))
    if (value !== undefined) element.setAttribute(key, String(value));
  element.append(...markup.children.map(svgNode));
  return element;
}

/** Fills an empty SVG group with shapes. */
export function drawn(shapes: readonly Markup[]): Attachment {
  return (group) => group.replaceChildren(...shapes.map(svgNode));
}

/** Lets Enter and Space press a shape, as they do a button. */
export function pressed(action: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    action();
  };
}
