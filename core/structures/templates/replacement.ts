// Replacement of input variables: MRAM tells each multiplexer which input the present state reads on it.
import type { Wire } from '../../circuit/builder.ts';
import { multiplex } from '../../circuit/parts.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnNames, type Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import type { Rule } from '../outcomes.ts';
import { INPUTS, tablePart, type Link } from '../parts.ts';
import { decisionsOf, type Decision } from './decisions.ts';
import {
  MULTIPLEXERS,
  REGISTER,
  type Compiled,
  type Contents,
  type MemoryShape,
  type Sizes,
  type Wiring,
} from './kind.ts';

/** A branch's condition over the inputs that its state reads. */
export function condition({ columns }: Decision, { when }: Rule): Cube {
  return columns.map((column) => when[column]).join('');
}

export class Replacement {
  readonly memory: MemoryShape;
  private readonly sizes: Sizes;
  private readonly idleZero: boolean;
  private readonly selectBits: number;

  /**
   * A state uses the first multiplexers, and the others are free. With `idleZero` it uses the last, and the others
   * select a constant 0 that follows the inputs.
   */
  constructor(sizes: Sizes, idleZero = false) {
    this.sizes = sizes;
    this.idleZero = idleZero;
    this.selectBits = fewestBits(sizes.inputs + Number(idleZero));
    const width = sizes.selectors * this.selectBits;
    this.memory = { name: 'MRAM', addressBits: sizes.codeBits, width, feeds: 'logic' };
  }

  /** The multiplexers' outputs. The select `i` picks the input `i` from the right. */
  wire({ builder, inputs, code, read }: Wiring): Wire[] {
    const selects = read('MRAM', code);
    const choices = [...[...inputs].reverse(), ...(this.idleZero ? [0] : [])];
    return Array.from({ length: this.sizes.selectors }, (_, i) =>
      multiplex(builder, selects.slice(i * this.selectBits, (i + 1) * this.selectBits).reverse(), choices),
    );
  }

  links(reader: string): Link[] {
    const { inputs, selectors, codeBits } = this.sizes;
    if (selectors === 0) return [];
    return [
      [INPUTS, MULTIPLEXERS, 'x', inputs],
      [REGISTER, 'MRAM', 'T', codeBits],
      ['MRAM', MULTIPLEXERS, 'selects', this.memory.width],
      [MULTIPLEXERS, reader, 'p', selectors],
    ];
  }

  contents(machine: Machine, places: Compiled['places']): Contents {
    const { inputs } = this.sizes;
    const idle = this.idleZero ? binaryCode(inputs, this.selectBits) : '-'.repeat(this.selectBits);
    const words = decisionsOf(machine).map((decision) =>
      this.seats(decision)
        .map((column) => (column === undefined ? idle : binaryCode(inputs - 1 - column, this.selectBits)))
        .join(''),
    );
    return places.map(({ state, code }) => ({ address: code, data: words[state] }));
  }

  working(machine: Machine, places: Compiled['places']): WorkingPart {
    const names = columnNames(machine.inputs);
    const codes = machine.states.map((): string[] => []);
    for (const { state, code } of places) codes[state].push(code);
    return tablePart(
      'Codes, and the input on each multiplexer',
      ['State', 'Codes', ...Array.from({ length: this.sizes.selectors }, (_, i) => `p${i + 1}`)],
      decisionsOf(machine).map((decision, state) => [
        machine.states[state].name,
        codes[state].join(' '),
        ...this.seats(decision).map((column) => (column === undefined ? '-' : names[column])),
      ]),
    );
  }

  private seats({ columns }: Decision): (number | undefined)[] {
    const idle = new Array<undefined>(this.sizes.selectors - columns.length).fill(undefined);
    return this.idleZero ? [...idle, ...columns] : [...columns, ...idle];
  }
}
