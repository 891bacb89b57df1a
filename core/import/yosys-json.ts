// Reads the netlist that Yosys's `write_json` gives for a flat module of simple gates and whole registers.
import { inputError, type Place } from '../formats/diagnostic.ts';
import type { Flop, Gate, Module, ModulePort, Named, Net, Obstacle, Register } from './module.ts';

type Bit = number | '0' | '1' | 'x' | 'z';
type Attributes = Readonly<Record<string, string | undefined>>;

export interface YosysWire {
  readonly hide_name?: number;
  /** The least significant first. */
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly signed?: number;
  readonly attributes: Attributes;
}

interface YosysCell {
  readonly type: string;
  readonly parameters: Attributes;
  readonly attributes: Attributes;
  readonly port_directions?: Attributes;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface YosysModule {
  readonly attributes: Attributes;
  readonly parameter_default_values?: Attributes;
  readonly ports: Readonly<Record<string, Omit<YosysWire, 'attributes'> & { readonly direction: string }>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly netnames: Readonly<Record<string, YosysWire>>;
}

/** What only the source text can tell. */
export interface Origin {
  readonly file: string;
  /** The place that a `src` attribute stands for. */
  placeOf(src: string | undefined): Place;
  valueNames(name: string, wire: YosysWire): ReadonlyMap<bigint, string>;
  /** Whether a tool made the name up. */
  isMadeUp(name: string): boolean;
}

/** The attribute that marks the wires which the source declares as registers. */
export const REGISTER_MARK = 'fsmforge_register';

/** Each gate's pins, and the cubes in which it gives 1. */
const GATES = new Map<string, readonly [pins: readonly string[], cubes: readonly string[]]>([
  ['$_BUF_', [['A'], ['1']]],
  ['$_NOT_', [['A'], ['0']]],
  ['$_AND_', [['A', 'B'], ['11']]],
  [
    '$_OR_',
    [
      ['A', 'B'],
      ['1-', '-1'],
    ],
  ],
  [
    '$_XOR_',
    [
      ['A', 'B'],
      ['10', '01'],
    ],
  ],
  [
    '$_XNOR_',
    [
      ['A', 'B'],
      ['00', '11'],
    ],
  ],
  [
    '$_MUX_',
    [
      ['A', 'B', 'S'],
      ['1-0', '-11'],
    ],
  ],
]);

const isSet = (parameter: string | undefined): boolean => parameter?.includes('1') ?? false;
const definedOr = (bit: string | undefined): '0' | '1' | '-' => (bit === '0' || bit === '1' ? bit : '-');

class Reader {
  private readonly json: YosysModule;
  private readonly origin: Origin;
  private readonly drivers = new Map<Net, Gate | Flop | Obstacle>();
  /** For each net, the best of the wires that hold it. */
  private readonly owners = new Map<Bit, { name: string; wire: YosysWire; bit: number; rank: number }>();
  private readonly inits = new Map<Bit, '0' | '1' | '-'>();
  private readonly registers = new Map<string, Register>();
  private lastUndefined = 0;

  constructor(json: YosysModule, origin: Origin) {
    this.json = json;
    this.origin = origin;
    for (const [name, wire] of Object.entries(json.netnames)) {
      const { init, [REGISTER_MARK]: mark } = wire.attributes;
      const rank = origin.isMadeUp(name) ? 0 : mark ? 3 : name in json.ports ? 1 : 2;
      wire.bits.forEach((net, bit) => {
        if (definedOr(init?.at(-1 - bit)) !== '-') this.inits.set(net, definedOr(init?.at(-1 - bit)));
        if (!wire.hide_name && rank > (this.owners.get(net)?.rank ?? -1))
          this.owners.set(net, { name, wire, bit, rank });
      });
    }
  }

  read(name: string): Module {
    const { json, origin, drivers } = this;
    const ports = Object.keys(json.ports).map((port) => this.port(port));
    const inputs = new Set<Bit>();
    for (const port of ports.filter(({ direction }) => direction === 'input'))
      for (const bit of json.ports[port.name].bits) {
        if (typeof bit !== 'number' || inputs.has(bit)) throw this.drivenTwice(port);
        inputs.add(bit);
      }
    for (const cell of Object.values(json.cells))
      for (const [pin, bits] of Object.entries(cell.connections)) {
        if (cell.port_directions?.[pin] === 'input') continue;
        bits.forEach((net, i) => {
          if (typeof net !== 'number' || inputs.has(net) || drivers.has(net))
            throw this.drivenTwice(this.nameOf(net, cell));
          drivers.set(net, this.driver(cell, net, i));
        });
      }
    const place = origin.placeOf(json.attributes.src);
    const clock = [...drivers.values()].find((driver) => driver.kind === 'flop')?.clock?.net;
    return { name, file: origin.file, place, ports, drivers, clock, signalOf: (net) => this.signalOf(net) };
  }

  private drivenTwice({ name, place }: Named): Error {
    return inputError(
      this.origin.file,
      place,
      'import-drivers',
      `'${name}' has more than one driver`,
      'drive it from one place',
    );
  }

  private signalOf(net: Bit): Named | undefined {
    const owner = this.owners.get(net);
    return owner && { name: owner.name, place: this.origin.placeOf(owner.wire.attributes.src) };
  }

  private nameOf(net: Bit, cell: YosysCell): Named {
    return this.signalOf(net) ?? { name: cell.type, place: this.origin.placeOf(cell.attributes.src) };
  }

  private obstacle(signal: () => Named, code: string, fault: string, mend: string): Obstacle {
    return {
      kind: 'obstacle',
      error: () => inputError(this.origin.file, signal().place, code, `'${signal().name}' ${fault}`, mend),
    };
  }

  /** Every `x` is a net of its own. `reader` is the signal that reads the bit. */
  private net(bit: Bit, reader: () => Named): Net {
    if (bit !== 'x' && bit !== 'z') return Number(bit);
    const net = --this.lastUndefined;
    if (bit === 'z')
      this.drivers.set(
        net,
        this.obstacle(reader, 'import-tristate', 'can float (z)', 'give the value and its enable an output each'),
      );
    return net;
  }

  private port(name: string): ModulePort {
    const { direction, bits, offset = 0, upto } = this.json.ports[name];
    const place = this.origin.placeOf(this.json.netnames[name].attributes.src);
    if (direction !== 'input' && direction !== 'output') {
      const mend = 'split it into an input, an output and an enable';
      throw inputError(this.origin.file, place, 'import-inout', `the port '${name}' is bidirectional`, mend);
    }
    // A bus connects by position, so negative indices can move.
    const low = Math.max(offset, 0);
    const high = low + bits.length - 1;
    const range = high === 0 ? undefined : upto ? { left: low, right: high } : { left: high, right: low };
    return { name, range, place, direction, nets: bits.map((bit) => this.net(bit, () => ({ name, place }))).reverse() };
  }

  private driver(cell: YosysCell, net: Net, index: number): Gate | Flop | Obstacle {
    const { type, connections, parameters } = cell;
    const signal = (): Named => this.nameOf(net, cell);
    const gate = GATES.get(type);
    if (gate)
      return {
        kind: 'gate',
        fanins: gate[0].map((pin) => this.net(connections[pin][0], signal)),
        cubes: gate[1],
        value: '1',
      };
    if (type === '$dff' || type === '$adff') return this.flop(cell, net, index);
    if (/^\$.*latch|^\$_?sr/i.test(type))
      return this.obstacle(
        signal,
        'import-latch',
        'is a latch',
        'assign it on every path, as with a default before the case',
      );
    if (/^\$.*dff/i.test(type)) {
      const fault = 'is loaded asynchronously, or has more than one asynchronous control';
      return this.obstacle(signal, 'import-reset', fault, 'give it one asynchronous reset, to a constant');
    }
    const place = this.origin.placeOf(cell.attributes.src);
    if (type.startsWith('$mem')) {
      const name = parameters.MEMID?.replace(/^\\/, '') ?? type;
      return this.obstacle(
        () => ({ name, place }),
        'import-memory',
        'is a memory',
        'move it out of the module, or write a case statement',
      );
    }
    return this.obstacle(
      signal,
      'import-cell',
      `comes from '${type}', whose logic is not known`,
      'move that part out of the module',
    );
  }

  private flop(cell: YosysCell, output: Net, index: number): Flop | Obstacle {
    const { connections, parameters } = cell;
    const signal = (): Named => this.nameOf(output, cell);
    const owner = this.owners.get(output);
    const register = this.registers.get(signal().name) ?? {
      ...signal(),
      valueNames: owner && this.origin.valueNames(owner.name, owner.wire),
    };
    this.registers.set(register.name, register);
    const flop: Flop = {
      kind: 'flop',
      output,
      next: this.net(connections.D[index], signal),
      clock: { net: this.net(connections.CLK[0], signal), rising: isSet(parameters.CLK_POLARITY) },
      init: this.inits.get(output) ?? '-',
      register,
      bit: owner?.bit ?? index,
    };
    if (cell.type === '$dff') return flop;
    const value = definedOr(parameters.ARST_VALUE?.at(-1 - index));
    if (value === '-')
      return this.obstacle(signal, 'import-undefined', 'is reset to an undefined value (x)', 'reset it to a constant');
    return {
      ...flop,
      asyncReset: { net: this.net(connections.ARST[0], signal), high: isSet(parameters.ARST_POLARITY), value },
    };
  }
}

export function moduleOfYosys(name: string, json: YosysModule, origin: Origin): Module {
  return new Reader(json, origin).read(name);
}
