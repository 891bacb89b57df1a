import type { Signal } from '../circuit/circuit.ts';
import { wordsOf } from '../circuit/memories.ts';
import { chunks, type Piece } from '../circuit/pieces.ts';
import type { Target } from '../circuit/targets.ts';
import { clockAlone, pieceControls, pieceRemark, styleOf } from './netlist.ts';
import type { Scope } from './scope.ts';
import { indent, separated, wrap } from './text.ts';
import type { Unit } from './unit.ts';
import { clockedProcess, WIDEST_CONSTANT } from './vhdl-syntax.ts';

const CHARACTERS_A_LINE = 96;

const vector = (width: number): string => `std_logic_vector(${width - 1} downto 0)`;
const literal = (word: string): string => `"${[...word].reverse().join('')}"`;

/**
 * When it synthesises, GHDL 2.0 takes a constant array of single bits for one wide constant, and it takes any contents
 * for zero if their only ones lie in the last group of 32 bits. An idle 1 in every word avoids both.
 */
function needsIdleBit(words: readonly string[], isWritable: boolean): boolean {
  const bits = words.join('');
  const lastGroup = WIDEST_CONSTANT * Math.floor((bits.length - 1) / WIDEST_CONSTANT);
  return (!isWritable && words[0].length === 1) || (lastGroup > 0 && bits.indexOf('1') >= lastGroup);
}

/** The pieces of one file as arrays, in the style from which tools infer memories. It enters their bits in `nets`. */
export class VhdlMemories {
  readonly declarations: string[][] = [];
  private readonly statements: (() => string[])[] = [];
  private readonly attributes = new Map<string, string>();
  private readonly unit: Unit;
  private readonly scope: Scope;
  private readonly nets: string[];
  private readonly library: { readonly unsigned: string; readonly toInteger: string; readonly string: string };

  constructor(pieces: readonly Piece[], unit: Unit, target: Target, scope: Scope, nets: string[]) {
    [this.unit, this.scope, this.nets] = [unit, scope, nets];
    // A port may hide one of these names.
    const visible = (home: string, name: string): string => (scope.fresh(name) === name ? name : `${home}.${name}`);
    this.library = {
      unsigned: visible('ieee.numeric_std', 'unsigned'),
      toInteger: visible('ieee.numeric_std', 'to_integer'),
      string: visible('std.standard', 'string'),
    };
    for (const piece of pieces) this.add(piece, target);
  }

  /** A piece may read the data of a later one, so these are made once all have their names. */
  body(): string[][] {
    return this.statements.map((statement) => statement());
  }

  private add(piece: Piece, target: Target): void {
    const { scope, nets, unit, library } = this;
    const { register, write } = piece;
    const contents = wordsOf(piece.columns);
    const idle = needsIdleBit(contents, write !== undefined) ? '1' : '';
    const words = contents.map((word) => word + idle);
    const width = words[0].length;
    const array = scope.fresh(piece.name);
    const type = scope.fresh(`${array}_type`);
    const kind = write ? 'signal' : 'constant';
    const entries = separated(
      words.map((word, address) => `${address} => ${literal(word)}`),
      ',',
    );
    const perLine = 2 ** Math.max(0, Math.floor(Math.log2(CHARACTERS_A_LINE / (width + 12))));
    const declarations = [
      `-- ${pieceRemark(piece)}`,
      `type ${type} is array (${words.length - 1} downto 0) of ${vector(width)};`,
      `${kind} ${array} : ${type} := (`,
      ...indent(chunks(entries, perLine).map((line) => line.join(' '))),
      ');',
      ...this.attribute(styleOf(piece, target), `${array} : ${kind}`),
    ];
    this.declarations.push(declarations);
    const signal = (role: string, bits: number, start?: string): string => {
      const name = scope.fresh(`${array}_${role}`);
      declarations.push(`signal ${name} : ${vector(bits)}${start === undefined ? '' : ` := ${literal(start)}`};`);
      return name;
    };
    const gathered: [string, readonly Signal[]][] = [];
    const gather = (role: string, signals: readonly Signal[]): string => {
      gathered.push([signal(role, signals.length, '0'.repeat(signals.length)), signals]);
      return gathered[gathered.length - 1][0];
    };
    const word = (role: string, address: readonly Signal[]): string =>
      `${array}(${library.toInteger}(${library.unsigned}(${gather(role, address)})))`;

    const init = register?.init === undefined ? undefined : register.init.padEnd(width, '0');
    // The word to which a register is reset is a constant too, so a wide register is written in parts.
    const partWidth = init?.includes('1') ? WIDEST_CONSTANT : width;
    const parts = chunks([...Array(width).keys()], partWidth).map((bits) => {
      const start = init?.slice(bits[0], bits[0] + bits.length);
      return {
        name: signal('data', bits.length, start ?? (register ? undefined : '0'.repeat(bits.length))),
        start,
        range: `(${bits[bits.length - 1]} downto ${bits[0]})`,
      };
    });
    piece.data.forEach((bit, i) => (nets[bit] = `${parts[Math.floor(i / partWidth)].name}(${i % partWidth})`));
    const read = word('address', piece.address);
    const whole = parts.length > 1 ? signal('word', width) : undefined;
    const reading = parts.map(({ name, range }) => `${name} <= ${whole ? whole + range : read};`);
    const resets = parts.map(({ name, start = '' }) => `${name} <= ${literal(start)};`);
    const writing =
      write &&
      `${word('write_address', write.address)} <= ${gather('write_data', idle ? [...write.data, 1] : write.data)};`;
    const enable = write && `${gather('write', [write.enable])}(0)`;

    this.statements.push(() => [
      ...gathered.flatMap(([name, signals]) =>
        wrap(`${name} <= (${signals.map((one, bit) => `${bit} => ${nets[one]}`).join(', ')});`),
      ),
      ...(whole ? [`${whole} <= ${read};`] : []),
      ...(register ? clockedProcess(pieceControls(piece, unit), resets, reading) : reading),
      ...(writing ? clockedProcess({ ...clockAlone(unit), enable }, [], [writing]) : []),
    ]);
  }

  private attribute(style: ReturnType<typeof styleOf>, of: string): string[] {
    if (!style) return [];
    const known = this.attributes.get(style.name);
    const name = known ?? this.scope.fresh(style.name);
    this.attributes.set(style.name, name);
    return [
      ...(known ? [] : [`attribute ${name} : ${this.library.string};`]),
      `attribute ${name} of ${of} is "${style.value}";`,
    ];
  }
}
