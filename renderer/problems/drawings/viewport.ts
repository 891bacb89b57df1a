import { clamp } from '../../ui/geometry.ts';
import type { Sheet } from './sheets.ts';

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** What the user asks for: the side of a cell in pixels, and the row and column in the corner, with their fractions. */
export interface Wish extends Cell {
  readonly scale: number;
}

/** One direction of the matrix on the screen. */
export interface Axis {
  /** In pixels: where the cells begin, the room for them, and the size of one. */
  readonly start: number;
  readonly room: number;
  readonly cell: number;
  readonly count: number;
  readonly offset: number;
  /** The indices in sight, `end` excluded. */
  readonly first: number;
  readonly end: number;
}

export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly across: Axis;
  readonly down: Axis;
  /** The height of each header. Long texts stand upright. */
  readonly headers: readonly number[];
}

export const [USUAL_CELL, LINE] = [20, 18];
const LARGEST_CELL = 40;
export const MOST_HEADER_LETTERS = 12;
const [NAMES_WIDTH, TALLY_WIDTH, RIM, LETTER_WIDTH] = [62, 56, 10, 6.5];
const SAMPLED_COLUMNS = 200;

/** A direction that is wholly in sight shrinks no further, so a tall, narrow matrix keeps its width. */
function axisOf(start: number, room: number, count: number, scale: number, wanted: number): Axis {
  const cell = Math.max(scale, Math.min(USUAL_CELL, room / count));
  const offset = clamp(wanted, 0, count - room / cell);
  const end = Math.min(count, Math.ceil(offset + room / cell));
  return { start, room, cell, count, offset, first: Math.floor(offset), end };
}

export function headerHeights({ headers, columns }: Sheet): number[] {
  const samples = Math.min(columns, SAMPLED_COLUMNS);
  return headers.map((header) => {
    const lengths = Array.from(
      { length: samples },
      (_, at) => header.text(Math.ceil(((at + 1) * columns) / samples) - 1).length,
    );
    const letters = Math.min(MOST_HEADER_LETTERS, Math.max(0, ...lengths));
    return letters <= 2 ? LINE : Math.ceil(letters * LETTER_WIDTH) + 8;
  });
}

export function viewportOf(sheet: Sheet, headers: number[], width: number, height: number, wish: Wish): Viewport {
  const left = NAMES_WIDTH + (sheet.tally ? TALLY_WIDTH : 0);
  const top = headers.reduce((sum, own) => sum + own, 4);
  const [wide, high] = [Math.max(1, width - left - RIM), Math.max(1, height - top - RIM)];
  const scale = clamp(wish.scale, Math.min(USUAL_CELL, wide / sheet.columns, high / sheet.rows), LARGEST_CELL);
  const across = axisOf(left, wide, sheet.columns, scale, wish.column);
  return { width, height, scale, headers, across, down: axisOf(top, high, sheet.rows, scale, wish.row) };
}

export const tallyStart = ({ across }: Viewport): number => across.start - TALLY_WIDTH;
export const pixelOf = ({ start, cell, offset }: Axis, index: number): number => start + (index - offset) * cell;
export const indexAt = ({ start, cell, offset }: Axis, pixel: number): number => offset + (pixel - start) / cell;

export function cellAt({ across, down }: Viewport, x: number, y: number): Cell | undefined {
  const [row, column] = [Math.floor(indexAt(down, y)), Math.floor(indexAt(across, x))];
  return x >= across.start && y >= down.start && row < down.end && column < across.end ? { row, column } : undefined;
}

/** The nearest offset at which an index is wholly in sight. */
export function revealing({ offset, room, cell }: Axis, index: number): number {
  return clamp(offset, index + 1 - room / cell, index);
}
