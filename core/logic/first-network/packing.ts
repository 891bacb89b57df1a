import type { Gate } from '../network.ts';
import type { Literal } from './covers.ts';
import type { Gates } from './gates.ts';

/** A function of few enough signals for one LUT, which may still be merged into its reader's. */
interface Piece {
  readonly support: readonly number[];
  readonly table: Uint8Array;
  /** The latest level in its support. */
  readonly level: number;
}

const LOOK_AHEAD = 24;

function union(pieces: readonly Piece[]): number[] {
  return [...new Set(pieces.flatMap((piece) => piece.support))].sort((a, b) => a - b);
}

function inverse(piece: Piece): Piece {
  return { ...piece, table: piece.table.map((bit) => bit ^ 1) };
}

function tableOver(support: readonly number[], piece: Piece): Uint8Array {
  const entries = new Uint8Array(1 << support.length);
  support.forEach((signal, i) => {
    const position = piece.support.indexOf(signal);
    for (let entry = 0; entry < 1 << i; entry++)
      entries[entry | (1 << i)] = entries[entry] | (position < 0 ? 0 : 1 << position);
  });
  return entries.map((entry) => piece.table[entry]);
}

function combine(pieces: readonly Piece[], isMux: boolean): Piece {
  const support = union(pieces);
  const tables = pieces.map((piece) => tableOver(support, piece));
  const table = isMux
    ? tables[0].map((select, entry) => tables[1 + select][entry])
    : tables.reduce(
        (all, next) => all.map((bit, entry) => bit & next[entry]),
        new Uint8Array(1 << support.length).fill(1),
      );
  return { support, table, level: Math.max(0, ...pieces.map((piece) => piece.level)) };
}

/** Packs wide gates into LUTs: the inputs of each gate go into bins, the earliest and widest first. */
export class Packer {
  readonly luts: Gate[] = [];
  private readonly gates: Gates;
  private readonly lutInputs: number;
  private readonly shallow: boolean;
  private readonly readers: Int32Array;
  private readonly pieces = new Map<number, Piece>();
  private readonly known = new Map<string, number>();

  /** With `shallow`, shared gates are copied into their readers, which saves levels and costs LUTs. */
  constructor(gates: Gates, roots: readonly Literal[], lutInputs: number, shallow: boolean) {
    this.gates = gates;
    this.lutInputs = lutInputs;
    this.shallow = shallow;
    this.readers = new Int32Array(gates.sources + gates.gates.length);
    for (const literal of [...roots, ...gates.gates.flatMap((gate) => gate.inputs)]) this.readers[literal >> 1]++;
  }

  /** The signal that carries a literal. */
  signalOf(literal: Literal): number {
    const piece = this.pieceOf(literal);
    if (piece.support.length === 0) return piece.table[0];
    return piece.table.join('') === '01' ? piece.support[0] : this.addLut(piece);
  }

  private addLut({ support, table }: Piece): number {
    const key = `${support.join()} ${table.join('')}`;
    const half = (first: number): number =>
      table.subarray(first, first + 32).reduce((bits, bit, i) => bits | (bit << i), 0);
    const signal =
      this.known.get(key) ?? this.gates.sources + this.luts.push({ fanins: support, low: half(0), high: half(32) }) - 1;
    this.known.set(key, signal);
    return signal;
  }

  private close(piece: Piece): Piece {
    if (piece.support.length <= 1) return piece;
    const signal = this.known.get(`${piece.support.join()} ${inverse(piece).table.join('')}`);
    const table = signal === undefined ? Uint8Array.of(0, 1) : Uint8Array.of(1, 0);
    return { support: [signal ?? this.addLut(piece)], table, level: piece.level + 1 };
  }

  private pieceOf(literal: Literal): Piece {
    const signal = literal >> 1;
    const piece = this.pieces.get(signal) ?? this.build(signal);
    this.pieces.set(signal, piece);
    return literal & 1 ? inverse(piece) : piece;
  }

  private build(signal: number): Piece {
    if (signal === 0) return { support: [], table: Uint8Array.of(0), level: 0 };
    const gate = this.gates.gateOf(2 * signal);
    if (!gate) return { support: [signal], table: Uint8Array.of(0, 1), level: 0 };
    const inputs = gate.inputs.map((input) => {
      const piece = this.pieceOf(input);
      const readers = this.readers[input >> 1];
      const worthALut = !this.shallow && (readers - 1) * (piece.support.length - 1) >= this.lutInputs - 1;
      return worthALut ? this.close(piece) : piece;
    });
    return gate.isMux ? this.packMux(inputs) : this.packAnd(inputs);
  }

  private packMux(inputs: Piece[]): Piece {
    while (union(inputs).length > this.lutInputs) {
      const widest = inputs[1].support.length >= inputs[2].support.length ? 1 : 2;
      inputs[widest] = this.close(inputs[widest]);
    }
    return combine(inputs, true);
  }

  private packAnd(inputs: Piece[]): Piece {
    const before = (a: Piece, b: Piece): number => a.level - b.level || b.support.length - a.support.length;
    const waiting = inputs.sort(before);
    for (;;) {
      const bin = waiting.splice(0, 1);
      let support = union(bin);
      for (let at = 0; at < Math.min(waiting.length, LOOK_AHEAD); at++) {
        if (this.shallow && waiting[at].level > bin[0].level && support.length > 1 && at + 1 < waiting.length) break;
        const added = waiting[at].support.filter((signal) => !support.includes(signal));
        if (support.length + added.length > this.lutInputs) continue;
        support = [...support, ...added];
        bin.push(...waiting.splice(at--, 1));
      }
      if (waiting.length === 0) return combine(bin, false);
      // A lone signal fits beside nothing only if the next piece is full.
      if (support.length <= 1) waiting[0] = this.close(waiting[0]);
      const closed = this.close(combine(bin, false));
      waiting.splice(waiting.findLastIndex((piece) => before(piece, closed) <= 0) + 1, 0, closed);
    }
  }
}
