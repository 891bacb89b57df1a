import { signalLayout, type Circuit, type Lut, type Register, type Signal } from '../../circuit/circuit.ts';
import { Diagrams, type Bdd } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import { claim } from './map.ts';

/** Checking whether a fan-in matters takes time in the size of the table. */
const MOST_PROBED_FANINS = 6;

/** A circuit under proof, with the diagrams that its signals' values live in. */
export class Subject {
  readonly circuit: Circuit;
  readonly diagrams = new Diagrams();
  readonly firstRegister: Signal;
  readonly firstLut: Signal;
  /** The data bits of the memories that are written. Their tables hold only at power-up. */
  readonly written: Set<Signal>;
  /** The first variables stand for the input columns. */
  private variables: number;

  constructor(circuit: Circuit) {
    this.circuit = circuit;
    ({ firstRegister: this.firstRegister, firstLut: this.firstLut } = signalLayout(circuit));
    this.written = new Set(circuit.memories?.flatMap(({ bits, write }) => (write ? bits : [])));
    this.variables = this.firstRegister;
  }

  /** A value about which nothing is known. */
  unknown(): Bdd {
    return this.diagrams.variable(this.variables++);
  }

  register(signal: Signal): Register {
    claim(signal >= this.firstRegister && signal < this.firstLut, `signal ${signal} is no register`);
    return this.circuit.registers[signal - this.firstRegister];
  }

  lut(signal: Signal): Lut {
    return this.circuit.luts[signal - this.firstLut];
  }

  /** Where some values lie in a cube. */
  within(values: readonly Bdd[], cube: Cube): Bdd {
    const { diagrams } = this;
    let region = 1;
    for (let i = 0; i < values.length && region !== 0; i++)
      if (cube[i] !== '-')
        region = cube[i] === '1' ? diagrams.and(region, values[i]) : diagrams.without(region, values[i]);
    return region;
  }
}

/**
 * The signals in one cycle, each worked out when it is first asked for. An input, a register or a written memory's
 * bit that is given no value is unknown, so whatever is shown here holds for all its values.
 */
export class Signals {
  private readonly subject: Subject;
  private readonly values: Map<Signal, Bdd>;
  private readonly source: (signal: Signal) => Bdd | undefined;

  constructor(
    subject: Subject,
    given: Iterable<readonly [Signal, Bdd]>,
    source: (signal: Signal) => Bdd | undefined = () => undefined,
  ) {
    this.subject = subject;
    this.values = new Map([...given, [0, 0], [1, 1]]);
    this.source = source;
  }

  value(signal: Signal): Bdd {
    let value = this.values.get(signal);
    if (value === undefined) {
      const { subject } = this;
      const isLeaf = signal < subject.firstLut || subject.written.has(signal);
      value = isLeaf ? (this.source(signal) ?? subject.unknown()) : this.evaluate(subject.lut(signal));
      this.values.set(signal, value);
    }
    return value;
  }

  all(signals: readonly Signal[]): Bdd[] {
    return signals.map((signal) => this.value(signal));
  }

  next(register: Signal): Bdd {
    return this.value(this.subject.register(register).next);
  }

  /** Skips the fan-ins that the constant ones mask, so one state's cycle visits only its own part of a large circuit. */
  private evaluate({ fanins, table }: Lut): Bdd {
    let [open, entry] = [2 ** fanins.length - 1, 0];
    const fix = (fanin: number, value: number): void => {
      open ^= 1 << fanin;
      entry |= value << fanin;
    };
    const matters = (fanin: number): boolean => {
      const others = open ^ (1 << fanin);
      for (let some = others; ; some = (some - 1) & others) {
        if (table[entry | some] !== table[entry | some | (1 << fanin)]) return true;
        if (some === 0) return false;
      }
    };
    fanins.forEach((signal, fanin) => {
      const value = this.values.get(signal);
      if (value !== undefined && value < 2) fix(fanin, value);
    });
    const varying: number[] = [];
    fanins.forEach((signal, fanin) => {
      if (!((open >> fanin) & 1)) return;
      const value = fanins.length > MOST_PROBED_FANINS || matters(fanin) ? this.value(signal) : 0;
      if (value < 2) fix(fanin, value);
      else varying.push(fanin);
    });
    const expand = (at: number, index: number): Bdd => {
      if (at === varying.length) return Number(table[index] === '1');
      const select = this.value(fanins[varying[at]]);
      return this.subject.diagrams.ite(select, expand(at + 1, index | (1 << varying[at])), expand(at + 1, index));
    };
    return expand(0, entry);
  }
}
