import { binaryCode } from '../../../core/encoding/plain.ts';
import { codeWidth, type StateCodes } from '../../../core/encoding/faces.ts';
import { cubeContains, type Cube } from '../../../core/logic/cube.ts';

/** A code is a tile's prefix, then a row's bits, then a column's. All three are in Gray order. */
export interface Tiling {
  readonly prefixes: readonly string[];
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** Whether every tile is there. If not, there are enough to show each state once. */
  readonly complete: boolean;
}

const WIDEST_COMPLETE_MAP = 9;

/** The wider the codes, the fewer states share a tile, so the smaller it is. */
function bitsOfTile(width: number): number {
  if (width <= WIDEST_COMPLETE_MAP) return Math.min(width, 6);
  return width <= 12 ? 4 : 2;
}

function grayCodes(width: number): string[] {
  return Array.from({ length: 2 ** width }, (_, position) => binaryCode(position ^ (position >> 1), width));
}

/** A code's position in Gray order, as binary digits. */
function grayRank(code: string): string {
  let parity = 0;
  return Array.from(code, (bit) => (parity ^= Number(bit))).join('');
}

function tilesThatMatter(codes: StateCodes, prefixBits: number): string[] {
  const chosen: string[] = [];
  const fixedFirst = codes
    .filter((cubes) => cubes.length > 0)
    .map((cubes) => cubes.map((cube) => cube.slice(0, prefixBits)))
    .sort((a, b) => Number(a[0].includes('-')) - Number(b[0].includes('-')));
  for (const cubes of fixedFirst) {
    const shown = cubes.some((cube) =>
      cube.includes('-') ? chosen.some((prefix) => cubeContains(cube, prefix)) : chosen.includes(cube),
    );
    if (!shown) chosen.push(cubes[0].replaceAll('-', '0'));
  }
  return chosen
    .map((prefix) => ({ prefix, rank: grayRank(prefix) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1))
    .map(({ prefix }) => prefix);
}

export function tilingOf(codes: StateCodes): Tiling {
  const width = codeWidth(codes);
  const complete = width <= WIDEST_COMPLETE_MAP;
  const tileBits = bitsOfTile(width);
  return {
    prefixes: complete ? grayCodes(width - tileBits) : tilesThatMatter(codes, width - tileBits),
    rows: grayCodes(Math.floor(tileBits / 2)),
    columns: grayCodes(Math.ceil(tileBits / 2)),
    complete,
  };
}

/** The states in each cell of a tile, row by row. */
export function occupants({ rows, columns }: Tiling, prefix: string, codes: StateCodes): number[][][] {
  const present = codes.flatMap((cubes, state) => {
    const tails = cubes.filter((cube) => cubeContains(cube.slice(0, prefix.length), prefix));
    return tails.length > 0 ? [{ state, tails: tails.map((cube) => cube.slice(prefix.length)) }] : [];
  });
  return rows.map((row) =>
    columns.map((column) =>
      present.filter(({ tails }) => tails.some((tail) => cubeContains(tail, row + column))).map(({ state }) => state),
    ),
  );
}

export interface Cell {
  readonly tile: number;
  readonly row: number;
  readonly column: number;
}

/** The first shown cell that lies in one of the cubes. */
export function cellIn({ prefixes, rows, columns }: Tiling, cubes: readonly Cube[]): Cell | undefined {
  const find = (labels: readonly string[], cube: Cube, start: number): number => {
    const part = cube.slice(start, start + labels[0].length);
    return labels.findIndex((label) => cubeContains(part, label));
  };
  for (const cube of prefixes.length > 0 ? cubes : []) {
    const tile = find(prefixes, cube, 0);
    const start = prefixes[0].length;
    if (tile >= 0) return { tile, row: find(rows, cube, start), column: find(columns, cube, start + rows[0].length) };
  }
  return undefined;
}

export function codeOf({ prefixes, rows, columns }: Tiling, { tile, row, column }: Cell): string {
  return prefixes[tile] + rows[row] + columns[column];
}

/** Sideways the map wraps round within a tile; up and down it runs on into the next tile. */
export function stepFrom(tiling: Tiling, { tile, row, column }: Cell, down: number, right: number): Cell {
  const [rows, columns] = [tiling.rows.length, tiling.columns.length];
  const lines = rows * tiling.prefixes.length;
  const line = (tile * rows + row + down + lines) % lines;
  return { tile: Math.floor(line / rows), row: line % rows, column: (column + right + columns) % columns };
}

const superscript = (count: number): string => Array.from(String(count), (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit]).join('');

/** Writes a long run of one digit as a power, so that one-hot codes can be told apart at a glance. */
export function shortCode(code: Cube): string {
  if (code.length <= 20) return code;
  const short = code
    .replace(/(.)\1{5,}/g, (run) => ` ${run[0]}${superscript(run.length)} `)
    .replaceAll('  ', ' ')
    .trim();
  return short.length <= 20 ? short : code;
}

/** A prefix that stays too long for its tile is written in hexadecimal. */
export function tileTitle(prefix: string, width: number): string {
  const short = shortCode(prefix);
  if (short.length > 20) return `0x${BigInt(`0b${prefix}`).toString(16)}`;
  return `${short} ${'·'.repeat(width - prefix.length)}`;
}

export function shortCount(count: bigint): string {
  if (count < 10_000_000n) return count.toLocaleString('en');
  const digits = String(count);
  return `${digits[0]}.${digits.slice(1, 3)}×10${superscript(digits.length - 1)}`;
}
