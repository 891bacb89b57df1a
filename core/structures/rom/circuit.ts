import { CircuitBuilder, type Wire } from '../../circuit/builder.ts';
import type { Clocking } from '../../circuit/circuit.ts';
import { blocksFor } from '../../circuit/memory-cost.ts';
import type { Target } from '../../circuit/targets.ts';
import { LUTS_ONLY } from '../../logic/cells.ts';
import type { Cube } from '../../logic/cube.ts';
import { digitOf, CONSTANTS, ONE, inverseCode, tableBit, type Network } from '../../logic/network.ts';
import { Separation } from '../../logic/optimiser/memory/separation.ts';
import { Workspace } from '../../logic/optimiser/workspace.ts';
import { Random } from '../../logic/random.ts';
import type { WholeCircuit } from '../whole.ts';
import { cubeAt, addressesIn, mirrored } from '../words.ts';
import type { Layout } from './layout.ts';
import type { Survey } from './survey.ts';
import { memoryWorking } from './working.ts';

/** A bit of the memory's words. */
interface DataBit {
  /** The table's input that it drives. */
  readonly input: number;
  readonly values: Cube;
  readonly init: 0 | 1;
  /** Present if it is a bit of the state's code. */
  readonly code?: Uint8Array;
  readonly inverted?: boolean;
}

/** The signals that the address needs, and their values on each row. */
function addressOf({ table, plan }: Layout, network: Network): { signals: number[]; cubes: Cube[] } {
  const space = new Workspace(table, network, { packing: LUTS_ONLY, registerOutputs: false }, new Random(0));
  let signals = network.drivers.slice(table.outputs - plan.addressBits);
  if (table.memory) {
    const separation = new Separation(space, table.memory);
    separation.load();
    const needed = signals.filter((signal, bit) => {
      separation.assume(bit, 0);
      const isNeeded = table.rows.some((_, row) => separation.confused(row));
      if (isNeeded) separation.assume(bit, signal);
      return isNeeded;
    });
    signals = needed.length > 0 ? needed : [0];
  }
  const cubeOn = (row: number): Cube => signals.map((bit) => digitOf(space.valueAt(space.valuesOf(bit), row))).join('');
  return { signals, cubes: table.rows.map((_, row) => cubeOn(row)) };
}

/** Writes each row's word at every address that the row can reach. */
function contents(cubes: readonly Cube[], addressBits: number, bits: readonly DataBit[]): string[] {
  const words = Array.from({ length: 2 ** addressBits }, () => new Uint8Array(bits.length));
  cubes.forEach((cube, row) => {
    const ones = [...bits.keys()].filter((bit) => bits[bit].values[row] === '1');
    for (const address of addressesIn(mirrored(cube))) for (const bit of ones) words[address][bit] = 1;
  });
  return words.map((word) => word.join(''));
}

/** The signals that some roots depend on within a cycle. */
function coneOf({ luts, registers }: Network, firstRegister: number, roots: readonly number[]): Set<number> {
  const firstLut = firstRegister + registers.length;
  const cone = new Set(roots);
  for (const signal of cone)
    if (signal >= firstLut) for (const fanin of luts[signal - firstLut].fanins) cone.add(fanin);
  return cone;
}

/** The circuit of a network that addresses a memory. Address bits and stored bits that nothing needs are left out. */
export function memoryCircuit(
  survey: Survey,
  layout: Layout,
  network: Network,
  { target, clocking }: { target: Target; clocking: Clocking },
): WholeCircuit & { readonly convertsAddress: boolean } {
  const { machine, classes, working = [] } = survey.assignment;
  const { table, plan, columns, lutOutputs } = layout;
  const { stored = [] } = network;
  const firstColumn = table.inputs - stored.length - columns.length;
  const address = addressOf(layout, network);
  const unclocked = [...network.drivers.slice(0, lutOutputs.length), ...network.registers.map(({ next }) => next)];
  const read = coneOf(network, CONSTANTS + table.inputs, [...address.signals, ...unclocked]);

  const stateBits = stored.flatMap((given, bit): DataBit[] => {
    const input = table.inputs - stored.length + bit;
    if (!survey.keepCodes && !read.has(CONSTANTS + input)) return [];
    // A block resets to 0 by itself, and the LUTs and the address that read a bit can as well read its inverse.
    const inverted = !survey.keepCodes && given[table.reset] === ONE && !unclocked.includes(CONSTANTS + input);
    const code = inverted ? inverseCode(given) : given;
    const values = table.rows.map(({ to }) => (to < 0 ? '-' : digitOf(code[to]))).join('');
    return [{ input, values, init: code[table.reset] === ONE ? 1 : 0, code, inverted }];
  });
  const outputBits = columns.map(({ outputs, values, code }, column): DataBit => {
    const input = firstColumn + column;
    return { input, values, init: survey.resting[outputs[0]], ...(read.has(CONSTANTS + input) && { code }) };
  });
  const bits = [...stateBits, ...outputBits];
  const turned = new Set(bits.filter(({ inverted }) => inverted).map(({ input }) => CONSTANTS + input));
  const cubes = address.cubes.map((cube) =>
    Array.from(cube, (value, at) => (value !== '-' && turned.has(address.signals[at]) ? 1 - +value : value)).join(''),
  );

  const builder = new CircuitBuilder(target.lutInputs);
  const inputs: Wire[] = [...builder.inputs(machine.inputs), ...new Array<Wire>(table.inputs - firstColumn).fill(0)];
  const addressWires = builder.later(address.signals.length);
  const words = contents(cubes, address.signals.length, bits);
  const block = { init: bits.map(({ init }) => init).join('') };
  const data = bits.length > 0 ? builder.memory({ name: 'rom', address: addressWires, words, block }) : [];
  bits.forEach(({ input }, bit) => (inputs[input] = data[bit]));
  const drivers = [...network.drivers.slice(0, lutOutputs.length), ...address.signals];
  const logic = builder.network({ ...withInverted(network, turned), drivers }, inputs);
  builder.connect(addressWires, logic.outputs.slice(lutOutputs.length));
  const outputs: Wire[] = [];
  columns.forEach((column, at) => column.outputs.forEach((output) => (outputs[output] = inputs[firstColumn + at])));
  lutOutputs.forEach((output, at) => {
    const wire = logic.outputs[at];
    outputs[output] =
      plan.latency === 0 || wire === survey.resting[output] ? wire : builder.register(wire, survey.resting[output]);
  });
  builder.outputs(machine.outputs, outputs);

  const codeWires = [...data.filter((_, bit) => bits[bit].code), ...logic.registers];
  const codeColumns = [...bits, ...network.registers].flatMap(({ code }) => (code ? [code] : []));
  const codes = machine.states.map((_, state) => cubeAt(codeColumns, state));
  const circuit = builder.finish({ code: codeWires, latency: plan.latency, clocking });
  const firstLut = CONSTANTS + table.inputs + network.registers.length;
  const addressCone = [...coneOf(network, CONSTANTS + table.inputs, address.signals)];
  const addressLuts = addressCone.filter((signal) => signal >= firstLut).length;
  const size = { words: words.length, width: bits.length, brams: blocksFor(words.length, bits.length, target).brams };
  const shown = memoryWorking(machine, {
    size,
    codes,
    addressLuts,
    otherLuts: [...read].filter((signal) => signal >= firstLut).length - addressLuts,
    addressInputs: addressCone.filter((signal) => signal >= CONSTANTS && signal < CONSTANTS + firstColumn).length,
    storedCodeBits: codeWires.length - logic.registers.length,
    registers: logic.registers.length,
    lutOutputs: lutOutputs.length,
    rows: table.rows.map(({ from, when }, row) => ({
      from,
      when: when.slice(0, firstColumn),
      address: [...cubes[row]].reverse().join(''),
      word: bits.map(({ values }) => values[row]).join(''),
    })),
  });
  return { circuit, classes, codes, working: [...working, ...shown], convertsAddress: addressLuts > 0 };
}

/** The same functions of the inverses of some signals. */
function withInverted(network: Network, signals: ReadonlySet<number>): Network {
  const luts = network.luts.map((lut) => {
    const turn = lut.fanins.reduce((mask, fanin, at) => mask | (+signals.has(fanin) << at), 0);
    const half = (first: number): number =>
      Array.from({ length: 32 }, (_, entry) => tableBit(lut, (first + entry) ^ turn) << entry).reduce((a, b) => a | b);
    return { ...lut, low: half(0), high: half(32) };
  });
  return { ...network, luts };
}
