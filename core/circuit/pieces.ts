import type { Circuit, Signal, WritePort } from './circuit.ts';

/** One bank of LUT RAM, or one block RAM; on a generic target, the blocks of one bank side by side. */
export interface Piece {
  readonly name: string;
  readonly address: readonly Signal[];
  /** The signals that it gives. */
  readonly data: readonly Signal[];
  /** For each of those, its bit of every word at power-up. */
  readonly columns: readonly string[];
  readonly write?: WritePort;
  /** Only a block has one. Without `init`, bit 0 first, it holds anything until it has read a word. */
  readonly register?: { readonly init?: string; readonly freeRunning: boolean };
}

/**
 * A circuit as a target holds its memories. `logic` has all the glue, and no marks. The data of the blocks are further
 * input columns of it, in a last port; a bit of LUT RAM is one of its LUTs.
 */
export interface Fitted {
  readonly logic: Circuit;
  readonly pieces: readonly Piece[];
  /** What to call each register of `logic`. */
  readonly registerNames: readonly string[];
}

export function writePins(write: WritePort | undefined): Signal[] {
  return write ? [write.enable, ...write.address, ...write.data] : [];
}

/** The signals that a piece reads. */
export function pinsOf({ address, write }: Piece): Signal[] {
  return [...address, ...writePins(write)];
}

export function mapWrite({ enable, address, data }: WritePort, pin: (signal: Signal) => Signal): WritePort {
  return { enable: pin(enable), address: address.map(pin), data: data.map(pin) };
}

export function mapPins(piece: Piece, pin: (signal: Signal) => Signal, datum: (signal: Signal) => Signal): Piece {
  const { address, data, write } = piece;
  return { ...piece, address: address.map(pin), data: data.map(datum), write: write && mapWrite(write, pin) };
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
