import { multiplexerSelects } from './draft.ts';
import type { Piece } from './pieces.ts';
import type { BlockRam, LutRamShape, Target } from './targets.ts';

/** The shallowest shape that holds so many words, or else the deepest. */
function shapeFor<Shape extends { readonly words: number }>(shapes: readonly Shape[], words: number): Shape {
  return shapes.find((shape) => shape.words >= words) ?? shapes[shapes.length - 1];
}

const addressBits = (words: number): number => Math.ceil(Math.log2(Math.max(1, words)));

/**
 * The blocks of a memory: side by side, and in banks behind multiplexers only if no shape is deep enough. A read-only
 * one may take fewer in the end, as constant and repeated columns are not stored.
 */
export function blocksFor(
  words: number,
  width: number,
  { blockRam }: Target,
): { brams: number; shape: BlockRam['shapes'][number] } {
  const shape = shapeFor(blockRam.shapes, words);
  return { brams: Math.ceil(2 ** addressBits(words) / shape.words) * Math.ceil(width / shape.width), shape };
}

export function blockCount(pieces: readonly Piece[], target: Target): number {
  const blocks = pieces.filter(({ register }) => register);
  return blocks.reduce((sum, { columns }) => sum + blocksFor(columns[0].length, columns.length, target).brams, 0);
}

export function lutRamShape(words: number, { lutRam }: Target): LutRamShape | undefined {
  return lutRam && shapeFor(lutRam, words);
}

/** The LUTs of a tree that takes so many address bits, `step` of them a level, and has a LUT for each choice left. */
function treeLuts(bits: number, step: number): number {
  return bits <= 0 ? 0 : 2 ** Math.max(0, bits - step) + treeLuts(bits - step, step);
}

function decoderLuts(bits: number, lutInputs: number): number {
  return bits <= 0 ? 0 : 2 ** bits + decoderLuts(bits - lutInputs + 1, lutInputs);
}

/** The LUTs of a memory outside the blocks, with its multiplexers and write decoder; for a read-only one, at most. */
export function lutRamCells(words: number, width: number, writable: boolean, target: Target): number {
  const { lutInputs } = target;
  const shape = writable
    ? words > 1
      ? lutRamShape(words, target)
      : undefined
    : { words: 1 << lutInputs, width: 1, cells: 1 };
  const bank = shape ?? { words: 1, width: 1, cells: 1 };
  const selects = Math.max(0, addressBits(words) - addressBits(bank.words));
  const storage = 2 ** selects * Math.ceil(width / bank.width) * bank.cells;
  const multiplexers = width * treeLuts(selects, multiplexerSelects(lutInputs));
  return storage + multiplexers + (writable ? decoderLuts(selects, lutInputs) : 0);
}

/** The LUTs that banks of LUT RAM take beyond one for each bit that they give. */
export function lutRamSurplus(pieces: readonly Piece[], target: Target): number {
  const banks = pieces.filter(({ register }) => !register);
  return banks.reduce(
    (sum, { address, data }) => sum + lutRamCells(2 ** address.length, data.length, true, target) - data.length,
    0,
  );
}
