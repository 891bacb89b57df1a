import type { Signal } from '../circuit/circuit.ts';
import { wordsOf } from '../circuit/memories.ts';
import { chunks, type Piece } from '../circuit/pieces.ts';
import type { Target } from '../circuit/targets.ts';
import { hexWord } from './memory-images.ts';
import { clockAlone, pieceRemark, styleOf, type Controls } from './netlist.ts';
import type { Scope } from './scope.ts';
import { indent, wrap } from './text.ts';
import { clockedBlock } from './verilog-syntax.ts';

export interface PieceNames {
  readonly array: string;
  readonly data: string;
}

/** Names each piece and its data, and enters the bits of those in `nets`. */
export function namePieces(pieces: readonly Piece[], scope: Scope, nets: string[]): PieceNames[] {
  return pieces.map((piece) => {
    const array = scope.fresh(piece.name);
    const data = scope.fresh(`${array}_data`);
    piece.data.forEach((signal, bit) => (nets[signal] = `${data}[${bit}]`));
    return { array, data };
  });
}

export const wordText = (word: string): string => `${word.length}'h${hexWord(word)}`;

/** Nets as one vector, the first of them lowest. */
export const vectorText = (nets: readonly string[]): string => `{${nets.toReversed().join(', ')}}`;

export function dataDeclaration({ register, data }: Piece, names: PieceNames): string {
  const start = register?.init === undefined ? '' : ` = ${wordText(register.init)}`;
  return `${register ? 'reg' : 'wire'} [${data.length - 1}:0] ${names.data}${start};`;
}

/** Yosys takes time quadratic in the length of an `initial` block, so each line is one. */
const WORDS_A_LINE = 4;

/** A piece as an array, in the style from which tools infer one memory. With `gated`, the enable gates the reset. */
export function inferredMemory(
  piece: Piece,
  { array, data }: PieceNames,
  controls: Controls,
  target: Target,
  net: (signal: Signal) => string,
  gated = false,
): string[] {
  const { register, write } = piece;
  const words = wordsOf(piece.columns);
  const style = styleOf(piece, target);
  const attribute = style ? `(* ${style.name} = "${style.value}"${register && write ? ', no_rw_check' : ''} *) ` : '';
  const entries = words.map((word, address) => `${array}[${address}] = ${wordText(word)};`);
  const word = (address: readonly Signal[]): string => `${array}[${vectorText(address.map(net))}]`;

  const reading = (): string[] => {
    if (!register) return wrap(`assign ${data} = ${word(piece.address)};`);
    const onReset = [`${data} <= ${wordText(register.init ?? '0')};`];
    const onStep = wrap(`${data} <= ${word(piece.address)};`);
    if (!gated || controls.reset === undefined) return clockedBlock(controls, onReset, onStep);
    const choice = [`if (${controls.reset})`, ...indent(onReset), 'else', ...indent(onStep)];
    return clockedBlock({ ...controls, reset: undefined }, [], choice);
  };
  return [
    `// ${pieceRemark(piece)}`,
    `${attribute}reg [${words[0].length - 1}:0] ${array} [0:${words.length - 1}];`,
    ...reading(),
    ...(write
      ? clockedBlock(
          { ...clockAlone(controls), enable: net(write.enable) },
          [],
          wrap(`${word(write.address)} <= ${vectorText(write.data.map(net))};`),
        )
      : []),
    ...chunks(entries, WORDS_A_LINE).map((line) => `initial begin ${line.join(' ')} end`),
  ];
}
