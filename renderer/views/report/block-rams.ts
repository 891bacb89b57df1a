import type { Circuit, Signal } from '../../../core/circuit/circuit.ts';
import { fitMemories } from '../../../core/circuit/fit-memories.ts';
import { memoryContents } from '../../../core/circuit/memories.ts';
import { blockCount } from '../../../core/circuit/memory-cost.ts';
import type { Fitted, Piece } from '../../../core/circuit/pieces.ts';
import type { Target } from '../../../core/circuit/targets.ts';

/** All the blocks of one memory. Its signals are those of the fitted logic. */
export interface BlockMemory {
  readonly name: string;
  readonly words: number;
  readonly width: number;
  readonly brams: number;
  /** The lowest bit first. The top bits of a memory in banks go to registers instead. */
  readonly address: readonly Signal[];
  readonly data: readonly { readonly signal: Signal; readonly name: string }[];
}

/** Blocks store no column twice, and some inverted or in banks, so a stored one is known only by its contents. */
function storedName(name: string, columns: readonly string[], stored: string): string {
  const inverted = stored.replace(/./g, (bit) => (bit === '1' ? '0' : '1'));
  const banks = columns[0].length / stored.length;
  for (const [sign, contents] of [
    ['', stored],
    ['~', inverted],
  ])
    for (let bank = 0; bank < banks; bank++) {
      const bit = columns.findIndex((column) => column.startsWith(contents, bank * stored.length));
      if (bit >= 0) return `${sign}${name}[${bit}]${banks > 1 ? `@${bank}` : ''}`;
    }
  return name;
}

/** A circuit as its HDL and its cost have it, and the memories that lie in block RAM there. */
export function fitForDisplay(circuit: Circuit, target: Target): Fitted & { blocks: BlockMemory[] } {
  const fitted = fitMemories(circuit, target, !circuit.replaces || circuit.replaces.reset !== undefined);
  const blocks = (circuit.memories ?? []).flatMap((memory): BlockMemory[] => {
    const { name } = memory;
    const pieces = fitted.pieces.filter((piece) => piece.register && piece.name === name);
    if (pieces.length === 0) return [];
    const { columns } = memoryContents(circuit, memory);
    const dataOf = (piece: Piece): BlockMemory['data'] =>
      piece.data.map((signal, at) => ({ signal, name: storedName(name, columns, piece.columns[at]) }));
    const size = { words: columns[0].length, width: columns.length, brams: blockCount(pieces, target) };
    return [{ name, ...size, address: pieces[0].address, data: pieces.flatMap(dataOf) }];
  });
  return { ...fitted, blocks };
}
