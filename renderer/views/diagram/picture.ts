import type { Point } from '../../ui/geometry.ts';
import { clipped } from '../../ui/text.ts';
import type { Graph, GraphNode } from './graph.ts';

/** Lines of text, and the room that they need. */
export interface Caption {
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the top left corner. */
export type Box = Caption & Point;

export interface Route {
  readonly path: string;
  readonly label: Box;
}

/** Where a graph's nodes and edges lie, in their order. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly routes: readonly Route[];
  /** The edges whose labels have room: all, those that leave the selected state, or none. */
  readonly labels: 'all' | 'selected' | 'none';
}

export const LINE_HEIGHT = 14;
export const TITLE_HEIGHT = 28;
export const MARGIN = 40;
/** Of the monospaced text at 11 and 13 pixels. */
const [LETTER_WIDTH, TITLE_LETTER_WIDTH] = [6.7, 7.9];
const MOST_LETTERS = 30;

const cut = (line: string): string => clipped(line, MOST_LETTERS);
/** East Asian letters take two places. */
const places = (line: string): number => line.length + (line.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
const widest = (lines: readonly string[]): number => Math.max(0, ...lines.map(places)) * LETTER_WIDTH;

function atMost(count: number, lines: readonly string[]): string[] {
  const shown = lines.length > count ? [...lines.slice(0, count - 1), `+${lines.length - count + 1} more`] : lines;
  return shown.map(cut);
}

export function titleOf({ state }: GraphNode): string {
  return state ?? 'every state';
}

export function nameCaption(node: GraphNode): Caption {
  const title = cut(titleOf(node)) + (node.loop.length > 0 ? ' ↻' : '');
  return {
    lines: [title],
    width: Math.ceil(Math.max(24, places(title) * TITLE_LETTER_WIDTH)) + 14,
    height: TITLE_HEIGHT,
  };
}

/** The first line is the title. */
export function nodeCaption(node: GraphNode): Caption {
  const title = cut(titleOf(node));
  const loop = node.loop.map((line) => `↻ ${line}`);
  const details = [...(node.isUnreachable ? ['unreachable'] : []), ...atMost(4, node.outputs), ...atMost(2, loop)];
  return {
    lines: [title, ...details],
    width: Math.ceil(Math.max(48, places(title) * TITLE_LETTER_WIDTH, widest(details))) + 20,
    height: TITLE_HEIGHT + (details.length > 0 ? details.length * LINE_HEIGHT + 4 : 0),
  };
}

export function edgeCaption(lines: readonly string[]): Caption {
  const [only] = lines;
  const isLong = lines.length === 1 && only.length > MOST_LETTERS - 10;
  const shown = atMost(3, isLong ? only.split(/ (?=\/ )/) : lines);
  return { lines: shown, width: Math.ceil(widest(shown)) + 6, height: shown.length * LINE_HEIGHT + 2 };
}

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Depth first from the reset state, so that a sequence of states stays together. */
export function walkOrder({ nodes, edges, reset }: Graph): number[] {
  const successors = nodes.map((): number[] => []);
  for (const { from, to } of edges) successors[from].push(to);
  const seen = new Set<number>();
  const pending = [...[...nodes.keys()].reverse(), reset];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    pending.push(...successors[node].toSorted((a, b) => Math.abs(b - node) - Math.abs(a - node)));
  }
  return [...seen];
}
