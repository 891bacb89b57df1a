import { vectorText } from '../verilog-memory.ts';
import { bits } from '../verilog-syntax.ts';

/** One primitive, with the Verilog text for each of its parameters and pins. */
export interface Instance {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly pins: Readonly<Record<string, string>>;
}

/** A function of some nets. Character `m` of the table is the output where input `i` equals bit `i` of `m`. */
export interface LutNets {
  readonly inputs: readonly string[];
  readonly table: string;
  readonly output: string;
}

export interface RegisterNets {
  readonly clock: string;
  readonly reset?: string;
  readonly enable?: string;
  readonly next: string;
  readonly output: string;
  readonly init: 0 | 1;
  readonly async: boolean;
  readonly activeLow: boolean;
}

/** A block without a reset. Column `i` holds bit `i` of every word; addresses and data have their lowest bit first. */
export interface BlockNets {
  readonly clock: string;
  readonly enable?: string;
  readonly address: readonly string[];
  readonly columns: readonly string[];
  /** A vector of all its data pins. */
  readonly output: string;
  readonly write?: { readonly enable: string; readonly address: readonly string[]; readonly data: readonly string[] };
}

/** How a family spells its cells. It is only asked for what its target's data says that it can do. */
export interface Primitives {
  lut(nets: LutNets): Instance;
  /** Two functions of the same inputs in one fractured LUT. */
  pair?(first: LutNets, second: LutNets): Instance;
  register(nets: RegisterNets): Instance;
  /** Without it, the family's tools infer the blocks. */
  readonly block?: {
    readonly dataPins: number;
    pinOf(bit: number, addressBits: number): number;
    instance(nets: BlockNets): Instance;
  };
}

const [LOW, HIGH] = [bits('0'), bits('1')];

/** A table as a constant of so many entries, repeated so that the spare inputs do not matter. */
function mask(table: string, entries: number): string {
  const value = BigInt(`0b${[...table.padEnd(entries, table)].reverse().join('')}`);
  return `${entries}'h${value.toString(16).padStart(Math.ceil(entries / 4), '0')}`;
}

function inputPins(names: readonly string[], inputs: readonly string[], spare: string): Record<string, string> {
  return Object.fromEntries(names.map((name, i) => [name, inputs[i] ?? spare]));
}

const numbered = (count: number): string[] => Array.from({ length: count }, (_, i) => `I${i}`);

/** The block has 256 rows of 16 bits. In mode `m` a row holds 2^m words, interleaved, which the top address bits choose. */
const ice40Mode = (addressBits: number): number => Math.max(0, addressBits - 8);

const ice40Block: NonNullable<Primitives['block']> = {
  dataPins: 16,
  pinOf: (bit, addressBits) => (bit << ice40Mode(addressBits)) + [0, 0, 1, 3][ice40Mode(addressBits)],
  instance({ clock, enable = HIGH, address, columns, output, write }) {
    const mode = ice40Mode(address.length);
    const stored = (row: number, at: number): string => columns.at(at >> mode)?.[row + 256 * (at % (1 << mode))] ?? '0';
    const inits = Array.from({ length: 16 }, (_, page): [string, string] => [
      `INIT_${page.toString(16).toUpperCase()}`,
      mask(Array.from({ length: 256 }, (_, i) => stored(16 * page + (i >> 4), i % 16)).join(''), 256),
    ]);
    const addressPins = (nets: readonly string[] = []): string =>
      vectorText(Array.from({ length: 11 }, (_, i) => nets[i] ?? LOW));
    const data = new Array<string>(16).fill(LOW);
    write?.data.forEach((net, bit) => (data[ice40Block.pinOf(bit, address.length)] = net));
    return {
      type: 'SB_RAM40_4K',
      parameters: { READ_MODE: `${mode}`, WRITE_MODE: `${mode}`, ...Object.fromEntries(inits) },
      pins: {
        ...{ RDATA: output, RCLK: clock, RCLKE: enable, RE: HIGH, RADDR: addressPins(address) },
        ...{ WCLK: write ? clock : LOW, WCLKE: write?.enable ?? LOW, WE: write ? HIGH : LOW },
        ...{
          WADDR: write ? addressPins(write.address) : "11'b0",
          WDATA: write ? vectorText(data) : "16'b0",
          MASK: "16'b0",
        },
      },
    };
  },
};

const ice40: Primitives = {
  block: ice40Block,
  lut: ({ inputs, table, output }) => ({
    type: 'SB_LUT4',
    parameters: { LUT_INIT: mask(table, 16) },
    pins: { O: output, ...inputPins(numbered(4), inputs, LOW) },
  }),
  register: ({ clock, reset, enable, next, output, async }) => ({
    type: `SB_DFF${enable ? 'E' : ''}${reset ? (async ? 'R' : 'SR') : ''}`,
    parameters: {},
    pins: { Q: output, C: clock, ...(reset && { R: reset }), ...(enable && { E: enable }), D: next },
  }),
};

const ecp5: Primitives = {
  lut: ({ inputs, table, output }) => ({
    type: 'LUT4',
    parameters: { INIT: mask(table, 16) },
    pins: { Z: output, ...inputPins(['A', 'B', 'C', 'D'], inputs, LOW) },
  }),
  register: ({ clock, reset = LOW, enable, next, output, init, async, activeLow }) => ({
    type: 'TRELLIS_FF',
    parameters: {
      GSR: '"DISABLED"',
      CEMUX: enable ? '"CE"' : '"1"',
      CLKMUX: '"CLK"',
      LSRMUX: activeLow ? '"INV"' : '"LSR"',
      SRMODE: async ? '"ASYNC"' : '"LSR_OVER_CE"',
      REGSET: init ? '"SET"' : '"RESET"',
    },
    pins: { Q: output, CLK: clock, LSR: reset, ...(enable && { CE: enable }), DI: next },
  }),
};

const XC7_REGISTERS = {
  sync: [
    ['FDRE', 'R'],
    ['FDSE', 'S'],
  ],
  async: [
    ['FDCE', 'CLR'],
    ['FDPE', 'PRE'],
  ],
};

const xc7: Primitives = {
  lut: ({ inputs, table, output }) => {
    const size = Math.max(1, inputs.length);
    return {
      type: `LUT${size}`,
      parameters: { INIT: mask(table, 1 << size) },
      pins: { O: output, ...inputPins(numbered(size), inputs, LOW) },
    };
  },
  // O5 reads the lower half of the table; with I5 high, O6 reads the upper half.
  pair: (first, second) => ({
    type: 'LUT6_2',
    parameters: { INIT: mask(first.table.padEnd(32, first.table) + second.table.padEnd(32, second.table), 64) },
    pins: { O5: first.output, O6: second.output, ...inputPins(numbered(6), first.inputs, HIGH) },
  }),
  register: ({ clock, reset = LOW, enable, next, output, init, async }) => {
    const [type, resetPin] = XC7_REGISTERS[async ? 'async' : 'sync'][init];
    return {
      type,
      parameters: { INIT: bits(String(init)) },
      pins: { Q: output, C: clock, [resetPin]: reset, CE: enable ?? HIGH, D: next },
    };
  },
};

const cyclone: Primitives = {
  // The other families' LUT differs only in its name, which the Quartus flow changes to suit the part.
  lut: ({ inputs, table, output }) => ({
    type: 'cycloneive_lcell_comb',
    parameters: { lut_mask: mask(table, 16), sum_lutc_input: '"datac"' },
    pins: { combout: output, ...inputPins(['dataa', 'datab', 'datac', 'datad'], inputs, LOW) },
  }),
  // A control signal is inverted where it enters a block of logic elements, which Quartus's own netlists write as `!`.
  register: ({ clock, reset = LOW, enable, next, output, async, activeLow }) => ({
    type: 'dffeas',
    parameters: { is_wysiwyg: '"true"', power_up: '"low"' },
    pins: {
      q: output,
      clk: clock,
      clrn: async ? `${activeLow ? '' : '!'}${reset}` : HIGH,
      sclr: async ? LOW : `${activeLow ? '!' : ''}${reset}`,
      ena: enable ?? HIGH,
      d: next,
      prn: HIGH,
      asdata: HIGH,
      aload: LOW,
      sload: LOW,
    },
  }),
};

/** By the id of the target. */
export const PRIMITIVES: Readonly<Record<string, Primitives>> = { ice40, ecp5, xc7, cyclone };
