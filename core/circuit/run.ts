import { columnCount } from '../machine/machine.ts';
import { FIRST_INPUT, machinePorts, signalLayout, type Circuit, type Signal } from './circuit.ts';
import { checkMarks, wordsOf } from './memories.ts';

export interface Controls {
  /** Whether the reset is active, whatever its level; by default it is not. */
  readonly reset?: boolean;
  /** True by default. A circuit without a clock enable ignores it. */
  readonly enable?: boolean;
}

/** Simulates a circuit from power-up, a cycle at a time. A block reads the old word at the edge that writes it. */
export class CircuitRun {
  private readonly circuit: Circuit;
  private readonly firstRegister: Signal;
  private readonly firstLut: Signal;
  private readonly values: Uint8Array;
  private readonly nexts: Uint8Array;
  private readonly tables: Uint8Array[];

  constructor(circuit: Circuit) {
    checkMarks(circuit);
    this.circuit = circuit;
    ({ firstRegister: this.firstRegister, firstLut: this.firstLut } = signalLayout(circuit));
    this.values = new Uint8Array(this.firstLut + circuit.luts.length);
    this.values[1] = 1;
    this.nexts = Uint8Array.from(circuit.registers, ({ init }) => init);
    this.values.set(this.nexts, this.firstRegister);
    this.tables = circuit.luts.map(({ table }) => Uint8Array.from(table, Number));
  }

  /** What the registers hold, register 0 first. */
  get registers(): string {
    return this.values.subarray(this.firstRegister, this.firstLut).join('');
  }

  /** What a memory holds, each word with bit 0 first. */
  words(name: string): string[] {
    const memory = this.circuit.memories?.find((other) => other.name === name);
    if (!memory) throw new Error(`The circuit has no memory ${name}.`);
    return wordsOf(memory.bits.map((bit) => this.tables[bit - this.firstLut].join('')));
  }

  /** One cycle: gives the output columns as they are before its clock edge. Own inputs that are left out are 0. */
  step(inputs: string, { reset = false, enable = true }: Controls = {}): string {
    const { circuit, values, nexts, tables, firstRegister, firstLut } = this;
    const { registers, luts, clocking } = circuit;
    const columns = firstRegister - FIRST_INPUT;
    const least = columnCount(machinePorts(circuit, 'inputs'));
    if (inputs.length < least || inputs.length > columns || /[^01]/.test(inputs))
      throw new Error(`"${inputs}" is not a vector of ${columns} bits.`);
    for (let i = 0; i < columns; i++) values[FIRST_INPUT + i] = inputs[i] === '1' ? 1 : 0;
    if (reset && clocking.reset === 'async')
      for (const [i, { init, freeRunning }] of registers.entries()) if (!freeRunning) values[firstRegister + i] = init;
    for (let i = 0; i < luts.length; i++) values[firstLut + i] = tables[i][this.number(luts[i].fanins)];
    const outputs = circuit.drivers.map((driver) => values[driver]).join('');

    for (const { bits, write } of circuit.memories ?? []) {
      if (!write || !values[write.enable]) continue;
      const word = this.number(write.address);
      bits.forEach((bit, i) => (tables[bit - firstLut][word] = values[write.data[i]]));
    }
    const moves = enable || !clocking.enable;
    for (let i = 0; i < registers.length; i++) {
      const { next, init, freeRunning } = registers[i];
      nexts[i] = freeRunning ? values[next] : reset ? init : values[moves ? next : firstRegister + i];
    }
    values.set(nexts, firstRegister);
    return outputs;
  }

  private number(signals: readonly Signal[]): number {
    let number = 0;
    for (let i = 0; i < signals.length; i++) number |= this.values[signals[i]] << i;
    return number;
  }
}
