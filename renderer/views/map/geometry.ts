import { clamp } from '../../ui/geometry.ts';
import type { Cell, Tiling } from './tiles.ts';

export const [MARGIN, ROW_LABELS, COLUMN_LABELS] = [12, 34, 20];
const [TITLE, GAP] = [20, 12];

/** Where the tiles lie on the sheet, in pixels. */
export interface Geometry {
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly titleHeight: number;
  readonly tileHeight: number;
  readonly width: number;
  readonly height: number;
  corner(tile: number): { x: number; y: number };
  centre(cell: Cell): { x: number; y: number };
}

const wholeWithin = (value: number, least: number, most: number): number => Math.floor(clamp(value, least, most));

export function geometryOf({ prefixes, rows, columns }: Tiling, paneWidth: number, paneHeight: number): Geometry {
  const [roomAcross, roomDown] = [paneWidth - 2 * MARGIN + GAP, paneHeight - 2 * MARGIN + GAP];
  const across = wholeWithin(roomAcross / (ROW_LABELS + 66 * columns.length + GAP), 1, prefixes.length);
  const down = Math.ceil(prefixes.length / across);
  const titleHeight = prefixes[0] ? TITLE : 0;
  const cellWidth = wholeWithin((roomAcross / across - GAP - ROW_LABELS) / columns.length, 52, 150);
  const cellHeight = wholeWithin((roomDown / down - GAP - titleHeight - COLUMN_LABELS) / rows.length, 26, 84);
  const tileWidth = ROW_LABELS + cellWidth * columns.length + GAP;
  const tileHeight = titleHeight + COLUMN_LABELS + cellHeight * rows.length + GAP;
  const left = MARGIN + Math.max(0, Math.floor((roomAcross - across * tileWidth) / 2));
  const corner: Geometry['corner'] = (tile) => ({
    x: left + (tile % across) * tileWidth,
    y: MARGIN + Math.floor(tile / across) * tileHeight,
  });
  return {
    cellWidth,
    cellHeight,
    titleHeight,
    tileHeight,
    width: left + across * tileWidth - GAP,
    height: 2 * MARGIN + down * tileHeight - GAP,
    corner,
    centre: ({ tile, row, column }) => ({
      x: corner(tile).x + ROW_LABELS + (column + 0.5) * cellWidth,
      y: corner(tile).y + titleHeight + COLUMN_LABELS + (row + 0.5) * cellHeight,
    }),
  };
}

/** A bowed line between the rims of two cells' labels, so that arrows along one row do not hide each other. */
export function arrowPath(geometry: Geometry, from: Cell, to: Cell): string {
  const [a, b] = [geometry.centre(from), geometry.centre(to)];
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const bow = Math.min(0.25, 40 / length);
  const control = { x: (a.x + b.x) / 2 + (b.y - a.y) * bow, y: (a.y + b.y) / 2 - (b.x - a.x) * bow };
  const rim = ({ x, y }: typeof a): string => {
    const [dx, dy] = [control.x - x, control.y - y];
    const share = Math.min(
      (geometry.cellWidth * 0.36) / Math.abs(dx),
      Math.min(16, geometry.cellHeight * 0.3) / Math.abs(dy),
    );
    return `${x + dx * share} ${y + dy * share}`;
  };
  return `M${rim(a)}Q${control.x} ${control.y} ${rim(b)}`;
}
