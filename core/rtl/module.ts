import { Scope } from '../hdl/scope.ts';
import { VERILOG_NAMES } from '../hdl/verilog-names.ts';
import { VHDL_NAMES } from '../hdl/vhdl-names.ts';
import { wordSet } from '../hdl/identifiers.ts';
import { Expr, constant, sized, type Value } from './expression.ts';
import { bitsFor } from './gadgets.ts';

/** In VHDL a port of one bit is a `std_logic` unless `bus` is set. Every unit also has `clk` and `rst`. */
export interface UnitPort {
  readonly name: string;
  readonly width: number;
  readonly direction: 'input' | 'output';
  readonly bus?: boolean;
}

/** A unit that was written elsewhere, such as a circuit. */
export interface ForeignUnit {
  readonly name: string;
  readonly ports: readonly UnitPort[];
  readonly verilog: string;
  readonly vhdl: string;
}

export interface Update {
  readonly when?: Expr;
  readonly value: Expr;
}

export interface Register extends Expr {
  /** At the next clock edge, if the enclosing `when`s hold. A later `set` wins. */
  set(value: Value): void;
}

export interface Wire extends Expr {
  drive(value: Value): void;
}

export interface Memory {
  /** At the next clock edge, if the enclosing `when`s hold. Each call is a write port; block RAM has one. */
  write(address: Expr, data: Value): void;
  /** The word as it was before the last edge at which `enable` held. This is what block RAM can do. */
  read(address: Expr, enable?: Expr): Expr;
  /** The word at once, which takes LUT RAM or registers. */
  peek(address: Expr): Expr;
}

export interface MemoryOptions {
  /** At power-up; the rest is 0. */
  readonly contents?: readonly bigint[];
  /** Promises that nothing uses a word read at the edge that writes it, which spares logic around block RAM. */
  readonly readsApart?: boolean;
}

export interface MemoryPart extends MemoryOptions {
  readonly name: string;
  readonly width: number;
  readonly addressBits: number;
  readonly writes: (Update & { readonly address: Expr })[];
}

const USED_IN_VHDL = wordSet(
  'unsigned resize to_integer shift_left boolean integer true false pick bit_of rtl rising_edge',
);

/** A unit of register-transfer logic on one rising edge, with a synchronous reset. Both HDL writers take it. */
export class Module {
  readonly name: string;
  readonly about: string;
  readonly ports: (UnitPort & { readonly value?: Expr })[] = [];
  /** One without an `init` is not reset, and is 0 at power-up. */
  readonly registers: { name: string; width: number; init?: Expr; updates: Update[] }[] = [];
  readonly wires: { name: string; width: number; value?: Expr }[] = [];
  readonly memories: MemoryPart[] = [];
  readonly instances: { name: string; unit: Module | ForeignUnit; pins: Map<string, Expr> }[] = [];
  readonly scope = new Scope(
    {
      ...VHDL_NAMES,
      fault: (name) =>
        VHDL_NAMES.fault(name) ?? VERILOG_NAMES.fault(name) ?? (USED_IN_VHDL.has(name) ? 'is taken' : undefined),
    },
    ['clk', 'rst', 'rst_in'],
  );
  private condition?: Expr;

  /** `about` heads the unit as a comment, so it must not hold a user's text. */
  constructor(name: string, about: string) {
    this.name = this.exactly(name);
    this.about = about;
  }

  private exactly(name: string): string {
    if (this.scope.fresh(name) !== name) throw new Error(`${name} is reserved or taken`);
    return name;
  }

  private signal(wanted: string, width: number): { name: string; signal: Expr } {
    const name = this.scope.fresh(wanted);
    return { name, signal: new Expr({ op: 'signal', name }, width) };
  }

  input(name: string, width = 1): Expr {
    this.ports.push({ name: this.exactly(name), width, direction: 'input' });
    // VHDL needs the port again as a number, and a type for each memory.
    this.exactly(`${name}_in`);
    return new Expr({ op: 'signal', name }, width);
  }

  output(name: string, value: Expr): void {
    this.ports.push({ name: this.exactly(name), width: value.width, direction: 'output', value });
  }

  /** A wire that may be read now and driven later. */
  wire(wanted: string, width = 1): Wire {
    const { name, signal } = this.signal(wanted, width);
    const wire: Module['wires'][number] = { name, width };
    this.wires.push(wire);
    return Object.assign(signal, {
      drive(value: Value): void {
        if (wire.value) throw new Error(`${name} is driven twice`);
        wire.value = sized(value, width);
      },
    });
  }

  /** Gives a value a name in the HDL. */
  named(wanted: string, value: Expr): Expr {
    const wire = this.wire(wanted, value.width);
    wire.drive(value);
    return wire;
  }

  register(wanted: string, width = 1, init: number | bigint | 'no reset' = 0): Register {
    const { name, signal } = this.signal(wanted, width);
    const updates: Update[] = [];
    this.registers.push({ name, width, updates, ...(init !== 'no reset' && { init: constant(init, width) }) });
    return Object.assign(signal, {
      set: (value: Value) => void updates.push({ when: this.condition, value: sized(value, width) }),
    });
  }

  /** A state register, which starts in the first state. */
  states<Name extends string>(wanted: string, names: readonly Name[]): { is(name: Name): Expr; go(name: Name): void } {
    const state = this.register(wanted, bitsFor(names.length - 1));
    const tests = new Map<Name, Expr>();
    return {
      is: (name) => {
        const test = tests.get(name) ?? this.named(`${wanted}_${name}`, state.eq(names.indexOf(name)));
        tests.set(name, test);
        return test;
      },
      go: (name) => state.set(names.indexOf(name)),
    };
  }

  /** The `set`s and `write`s within `then` happen while the condition holds, and those within `otherwise` while not. */
  when(condition: Expr, then: () => void, otherwise?: () => void): void {
    const outer = this.condition;
    this.condition = outer?.and(condition) ?? sized(condition, 1);
    then();
    this.condition = outer?.and(condition.not()) ?? condition.not();
    otherwise?.();
    this.condition = outer;
  }

  /** It has a word for every address. The reset does not touch it. */
  memory(wanted: string, addressBits: number, width: number, options: MemoryOptions = {}): Memory {
    const name = this.scope.fresh(wanted);
    this.exactly(`${name}_words`);
    const writes: MemoryPart['writes'] = [];
    this.memories.push({ name, addressBits, width, writes, ...options });
    const peek = (address: Expr): Expr => new Expr({ op: 'word', memory: name }, width, [sized(address, addressBits)]);
    return {
      peek,
      write: (address, data) =>
        void writes.push({ when: this.condition, address: sized(address, addressBits), value: sized(data, width) }),
      read: (address, enable) => {
        const { name: word, signal } = this.signal(`${name}_word`, width);
        this.registers.push({
          name: word,
          width,
          updates: [{ when: enable && sized(enable, 1), value: peek(address) }],
        });
        return signal;
      },
    };
  }

  /** Places a finished unit, and returns its outputs by name. `rst` may be among the inputs; it then resets the unit too. */
  instance(wanted: string, unit: Module | ForeignUnit, inputs: Readonly<Record<string, Value>>): Record<string, Expr> {
    const name = this.scope.fresh(wanted);
    const pins = new Map<string, Expr>();
    const outputs: Record<string, Expr> = {};
    const reset = new Expr({ op: 'signal', name: 'rst' }, 1);
    pins.set('rst', 'rst' in inputs ? this.named(`${name}_rst`, reset.or(inputs.rst)) : reset);
    for (const port of unit.ports) {
      if (port.direction === 'input' && !(port.name in inputs)) throw new Error(`${name} lacks its input ${port.name}`);
      const wire = this.wire(`${name}_${port.name}`, port.width);
      if (port.direction === 'input') wire.drive(inputs[port.name]);
      else outputs[port.name] = wire;
      pins.set(port.name, wire);
    }
    this.instances.push({ name, unit, pins });
    return outputs;
  }
}

/** A unit and all that it holds, each before those that use it. */
export function unitsOf(top: Module): (Module | ForeignUnit)[] {
  const units = new Map<string, Module | ForeignUnit>();
  const visit = (unit: Module | ForeignUnit): void => {
    const known = units.get(unit.name);
    if (known && known !== unit) throw new Error(`two units are named ${unit.name}`);
    if (known) return;
    if (unit instanceof Module) for (const instance of unit.instances) visit(instance.unit);
    units.set(unit.name, unit);
  };
  visit(top);
  return [...units.values()];
}
