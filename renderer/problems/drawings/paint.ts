import { rgb } from 'd3';
import type { Palette } from '../../export/svg.ts';
import { clipped } from '../../ui/text.ts';
import { BLUE, ORANGE } from './scene.ts';
import { DECISIVE, ONE, ZERO, type Sheet } from './sheets.ts';
import { LINE, MOST_HEADER_LETTERS, pixelOf, tallyStart, type Axis, type Viewport } from './viewport.ts';

type Pen = CanvasRenderingContext2D;

/** From this size of a cell on, elements are written out. */
const LEGIBLE_CELL = 12;
const MOST_PAINTED_ELEMENTS = 600_000;
const SIGNS = ['', '1', '0', '±'];

/** 1, unless the rows in sight hold too many elements for one frame: then only every so many is painted. */
export function rowStride({ elements, rows }: Sheet, { down }: Viewport): number {
  return Math.max(1, Math.ceil((((down.end - down.first) / rows) * elements) / MOST_PAINTED_ELEMENTS) || 1);
}

const toneOf = (bits: number, { series }: Palette): string => series[bits & ONE ? BLUE : ORANGE];

function paintLegibly(pen: Pen, sheet: Sheet, { across, down }: Viewport, palette: Palette): void {
  pen.textAlign = 'center';
  pen.strokeStyle = palette.text;
  pen.lineWidth = 1.5;
  const cells = new Uint8Array(across.end - across.first);
  for (let row = down.first; row < down.end; row++) {
    cells.fill(0);
    sheet.eachElement(row, (column, bits) => {
      if (column >= across.first && column < across.end) cells[column - across.first] |= bits;
    });
    const y = pixelOf(down, row);
    cells.forEach((bits, place) => {
      const x = pixelOf(across, across.first + place);
      const box = [x + 1.5, y + 1.5, across.cell - 3, down.cell - 3] as const;
      if (bits) {
        pen.globalAlpha = sheet.tally && !(bits & DECISIVE) ? 0.2 : 0.4;
        pen.fillStyle = toneOf(bits, palette);
        pen.fillRect(...box);
        pen.globalAlpha = 1;
      }
      if (bits & DECISIVE) pen.strokeRect(...box);
      pen.fillStyle = bits ? palette.text : palette.grid;
      pen.fillText(SIGNS[bits & (ONE | ZERO)] || sheet.blank, x + across.cell / 2, y + down.cell / 2 + 0.5);
    });
  }
}

/** Elements too small to write become pixels; where several share one, a decisive element wins. */
function paintDensely(pen: Pen, sheet: Sheet, view: Viewport, palette: Palette): void {
  const { across, down } = view;
  const [width, height] = [Math.ceil(across.room), Math.ceil(down.room)];
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const inks = Array.from({ length: 2 * DECISIVE }, (_, bits) => {
    const { r, g, b } = rgb(toneOf(bits, palette));
    return new Uint32Array(Uint8Array.of(r, g, b, sheet.tally && !(bits & DECISIVE) ? 100 : 255).buffer)[0];
  });
  const [wide, high] = [across, down].map(({ cell }) => Math.max(1, Math.floor(cell >= 4 ? cell - 1 : cell + 0.5)));
  let [top, bottom] = [0, 0];
  const plot = (column: number, bits: number): void => {
    if (column < across.first || column >= across.end) return;
    const left = Math.floor((column - across.offset) * across.cell);
    for (let y = top; y < bottom; y++)
      for (let x = Math.max(0, left); x < Math.min(width, left + wide); x++)
        if (bits & DECISIVE || pixels[y * width + x] === 0) pixels[y * width + x] = inks[bits];
  };
  for (let row = down.first, stride = rowStride(sheet, view); row < down.end; row += stride) {
    const y = Math.floor((row - down.offset) * down.cell);
    [top, bottom] = [Math.max(0, y), Math.min(height, y + high)];
    sheet.eachElement(row, plot);
  }
  const layer = new OffscreenCanvas(width, height);
  layer.getContext('2d')?.putImageData(image, 0, 0);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(layer, across.start, down.start);
}

/** The indices that get a label, with their middles: all if there is room, else those with round numbers. */
function labelled(axis: Axis, room: number): [index: number, pixel: number][] {
  const least = (axis.cell >= LEGIBLE_CELL ? 1 : room) / axis.cell;
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const found: [number, number][] = [];
  for (let index = Math.ceil((axis.first + 1) / step) * step - 1; index < axis.end; index += step) {
    const pixel = pixelOf(axis, index + 0.5);
    if (pixel >= axis.start && pixel <= axis.start + axis.room) found.push([index, pixel]);
  }
  return found;
}

function paintHeaders(pen: Pen, sheet: Sheet, { across, headers }: Viewport, palette: Palette, names: number): void {
  let top = 2;
  sheet.headers.forEach((header, place) => {
    const height = headers[place];
    pen.fillStyle = palette.muted;
    pen.textAlign = 'right';
    pen.fillText(header.title, names, top + height - LINE / 2);
    pen.fillStyle = place === 0 ? palette.muted : palette.text;
    pen.textAlign = height > LINE ? 'left' : 'center';
    for (const [column, x] of labelled(across, 24)) {
      const text = clipped(header.text(column), MOST_HEADER_LETTERS);
      pen.save();
      pen.translate(x, top + height - (height > LINE ? 4 : LINE / 2));
      if (height > LINE) pen.rotate(-Math.PI / 2);
      pen.fillText(text, 0, 0, height > LINE ? height - 6 : Math.max(across.cell, LEGIBLE_CELL));
      pen.restore();
    }
    top += height;
  });
}

function paintMargins(pen: Pen, sheet: Sheet, view: Viewport, palette: Palette): void {
  const { across, down } = view;
  const names = (sheet.tally ? tallyStart(view) : across.start) - 8;
  paintHeaders(pen, sheet, view, palette, names);
  pen.textAlign = 'right';
  pen.fillStyle = palette.muted;
  if (sheet.tally) pen.fillText(sheet.tally.title, across.start - 8, down.start - 2 - LINE / 2);
  for (const [row, y] of labelled(down, 24)) {
    pen.fillStyle = palette.muted;
    pen.fillText(String(row + 1), names, y);
    const count = sheet.tally?.text(row);
    pen.fillStyle = count === '0' ? palette.critical : palette.text;
    if (count) pen.fillText(count === '0' ? '× 0' : count, across.start - 8, y);
  }
  pen.fillStyle = palette.grid;
  pen.fillRect(0, down.start - 1, view.width, 1);
  pen.fillRect(across.start - 1, 0, 1, view.height);
}

/** The palette holds plain colours, no CSS variables. */
export function paintSheet(
  canvas: HTMLCanvasElement,
  sheet: Sheet,
  view: Viewport,
  palette: Palette,
  ratio: number,
): void {
  const { width, height, across, down } = view;
  [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(height * ratio)];
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(ratio, ratio);
  pen.font = `11px ${palette.font}`;
  pen.textBaseline = 'middle';
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, width, height);

  pen.save();
  pen.beginPath();
  pen.rect(across.start, down.start, across.room, down.room);
  pen.clip();
  pen.fillStyle = palette.accent;
  pen.globalAlpha = 0.12;
  const bands = sheet.chosen.filter((column) => column >= across.first && column < across.end);
  for (const x of new Set(bands.map((column) => Math.round(pixelOf(across, column)))))
    pen.fillRect(x, down.start, Math.max(1, across.cell), pixelOf(down, down.end) - down.start);
  pen.globalAlpha = 1;
  (Math.min(across.cell, down.cell) >= LEGIBLE_CELL ? paintLegibly : paintDensely)(pen, sheet, view, palette);
  pen.restore();
  paintMargins(pen, sheet, view, palette);
}
