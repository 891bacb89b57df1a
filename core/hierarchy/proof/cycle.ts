import { FIRST_INPUT, type Signal } from '../../circuit/circuit.ts';
import type { Bdd } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount } from '../../machine/machine.ts';
import type { Scheme } from '../scheme.ts';
import { bindingWidths, type CircuitMap, type StackColumn } from './map.ts';
import { Signals, type Subject } from './signals.ts';

/** What the control logic does in one state, as functions of the inputs and of the unknowns of `Control`. */
export interface Cycle {
  /** The scheme's outputs, then `overflow`. */
  readonly outputs: readonly Bdd[];
  readonly next: readonly Bdd[];
  readonly data: readonly Bdd[];
  /** Where it leaves the stack alone, pushes, and pops. */
  readonly idle: Bdd;
  readonly push: Bdd;
  readonly pop: Bdd;
}

/** The circuit, cut from its stack. It knows of the stack only the top word and whether it is full. */
export class Control {
  readonly top: readonly Bdd[];
  readonly full: Bdd;
  private readonly subject: Subject;
  private readonly map: CircuitMap;
  private readonly columns: readonly StackColumn[];
  private readonly versionBits: number;
  private readonly shared = new Map<Signal, Bdd>();
  private readonly bindings = new Map<number, Bdd[]>();
  private readonly cycles = new Map<Cube, Cycle>();

  /** The `frozen` signals keep their values. */
  constructor(subject: Subject, scheme: Scheme, map: CircuitMap, frozen: ReadonlyMap<Signal, 0 | 1>) {
    this.subject = subject;
    this.map = map;
    this.versionBits = bindingWidths(scheme).versionBits;
    this.columns = map.columns.filter((column) => column !== null);
    for (let column = 0; column < columnCount(scheme.inputs); column++)
      this.shared.set(FIRST_INPUT + column, subject.diagrams.variable(column));
    for (const [signal, value] of frozen) this.shared.set(signal, value);
    const cut = (signal: Signal): Bdd => {
      const value = signal < 2 ? signal : (this.shared.get(signal) ?? subject.unknown());
      this.shared.set(signal, value);
      return value;
    };
    this.top = this.columns.map(({ top }) => cut(top));
    this.full = map.overflow ? cut(map.overflow.full) : 0;
  }

  /** The unknown bits of a word of the bindings, the lowest first. */
  binding(word: number): readonly Bdd[] {
    const bits = this.bindings.get(word) ?? Array.from({ length: this.versionBits }, () => this.subject.unknown());
    this.bindings.set(word, bits);
    return bits;
  }

  cycle(code: Cube): Cycle {
    const known = this.cycles.get(code) ?? this.evaluate(code);
    this.cycles.set(code, known);
    return known;
  }

  private evaluate(code: Cube): Cycle {
    const { subject, map } = this;
    const { circuit, diagrams, firstRegister } = subject;
    const bindingBits = circuit.memories?.[map.bindings ?? -1]?.bits ?? [];
    const read = (bit: number, address: readonly Bdd[], word: number): Bdd => {
      const select = address.at(-1);
      if (select === undefined) return this.binding(word)[bit];
      const half = (side: number): Bdd => read(bit, address.slice(0, -1), 2 * word + side);
      return select < 2 ? half(select) : diagrams.ite(select, half(1), half(0));
    };
    const held = [...code].flatMap((bit, i): [Signal, Bdd][] => (bit === '-' ? [] : [[firstRegister + i, +bit]]));
    const signals: Signals = new Signals(subject, [...held, ...this.shared], (signal) => {
      const bit = bindingBits.indexOf(signal);
      return bit < 0 ? undefined : read(bit, signals.all(subject.lut(signal).fanins), 0);
    });
    const is = (signal: Signal | undefined, value: '0' | '1'): Bdd =>
      signal === undefined ? 1 : subject.within([signals.value(signal)], value);
    return {
      outputs: circuit.drivers.map((driver) => (circuit.latency ? signals.next(driver) : signals.value(driver))),
      next: [...code].map((_, i) => signals.next(firstRegister + i)),
      data: signals.all(this.columns.map(({ data }) => data)),
      idle: diagrams.and(is(map.push, '0'), is(map.pop, '0')),
      push: diagrams.and(is(map.push, '1'), is(map.pop, '0')),
      pop: diagrams.and(is(map.push, '0'), is(map.pop, '1')),
    };
  }
}
