import { cellsFor, type Packing } from '../cells.ts';
import { FANOUT_STEPS, signalEnergies } from './energy.ts';
import type { Kernel } from './kernel.ts';
import {
  BOUNDARY,
  DRIVERS_AREA,
  FANOUT,
  KIND,
  ARRIVAL,
  LUT,
  MOST_FANINS,
  NODES_AREA,
  NODE_FIELDS,
  ORDER_AREA,
  ORDER_COUNT,
  REGISTER,
  REGISTERS_AREA,
  REGISTER_COUNT,
  REGISTER_READERS,
  SIZE,
  SOURCE,
} from './layout.ts';
import { TUNING } from './tuning.ts';

/** What decides a network's cost in cells. */
export interface CellRules {
  readonly packing: Packing;
  /** Whether each output goes through a register of its own. */
  readonly registerOutputs: boolean;
}

/**
 * The structure of the network in the kernel's memory, with its cost kept up to date. Signals are reference counted:
 * what nothing reads is gone, but stays intact until the next move, so that reading it again undoes the change.
 */
export class Graph {
  readonly header: Int32Array;
  readonly nodes: Int32Array;
  /** The LUTs in topological order; it may still list some that are gone. */
  readonly order: Int32Array;
  readonly registers: Int32Array;
  readonly drivers: Int32Array;
  /** Registers that stay although nothing may read them. */
  pinned: readonly number[] = [];
  /** What a memory adds to the cells and the energy. */
  surcharge?: { cells(): number; energy(): number };
  lutCount = 0;
  registerCount = 0;
  /** The LUTs that share their cell with a register that they drive. */
  private hostCount = 0;
  private signalEnergy = 0;
  private readonly rules: CellRules;
  private readonly slots: number;
  private readonly sources: number;
  private readonly energies: Float64Array;
  /** The most readers that a LUT can have and still share its cell with one of them. */
  private readonly mostHostReaders: number;
  private readonly pending: Int32Array;
  private nextSlot: number;

  constructor(kernel: Kernel, slots: number, sources: number, outputs: number, rules: CellRules) {
    const view = (area: number, length: number): Int32Array =>
      new Int32Array(kernel.memory.buffer, kernel.addressOf(area), length);
    this.header = new Int32Array(kernel.memory.buffer);
    this.nodes = view(NODES_AREA, slots * NODE_FIELDS);
    this.order = view(ORDER_AREA, slots);
    this.registers = view(REGISTERS_AREA, slots);
    this.drivers = view(DRIVERS_AREA, outputs);
    this.pending = new Int32Array(slots * MOST_FANINS);
    this.slots = slots;
    this.sources = sources;
    this.nextSlot = sources;
    this.rules = rules;
    this.energies = signalEnergies(rules.packing);
    this.mostHostReaders = { free: 0, any: 0, driver: 2 ** 30, 'sole-reader': 1 }[rules.packing.registers];
  }

  /** The cells in use, before any LUTs are paired. */
  get cells(): number {
    const { packing, registerOutputs } = this.rules;
    return cellsFor(
      this.lutCount,
      this.registerCount + (registerOutputs ? this.drivers.length : 0),
      this.hostCount,
      packing,
    );
  }

  /** What annealing minimises: cells, and smaller terms that slope towards fewer cells. */
  get energy(): number {
    const energy = this.signalEnergy + (this.rules.packing.registers === 'any' ? this.cells - this.lutCount : 0);
    return this.surcharge ? energy + this.surcharge.energy() : energy;
  }

  get(signal: number, field: number): number {
    return this.nodes[signal * NODE_FIELDS + field];
  }

  set(signal: number, field: number, value: number): void {
    this.nodes[signal * NODE_FIELDS + field] = value;
  }

  isLut(signal: number): boolean {
    return this.get(signal, KIND) === LUT;
  }

  isRead(signal: number): boolean {
    return this.get(signal, FANOUT) > 0;
  }

  fanins(signal: number): number[] {
    return Array.from({ length: this.get(signal, SIZE) }, (_, i) => this.get(signal, i));
  }

  liveLuts(): number[] {
    return Array.from(this.order.subarray(0, this.header[ORDER_COUNT])).filter((lut) => this.isRead(lut));
  }

  liveRegisters(): number[] {
    return Array.from(this.registers.subarray(0, this.header[REGISTER_COUNT])).filter((bit) => this.isRead(bit));
  }

  /** Adds one reader (step 1) or takes one away (step -1), and follows what that brings to life or leaves unread. */
  private count(first: number, step: number, byRegister = 0): void {
    const { nodes, energies, pending, mostHostReaders } = this;
    let energy = 0;
    pending[0] = 2 * first + byRegister;
    for (let waiting = 1; waiting > 0;) {
      const edge = pending[--waiting];
      const node = (edge >> 1) * NODE_FIELDS;
      const kind = nodes[node + KIND];
      const before = nodes[node + FANOUT];
      const after = (nodes[node + FANOUT] = before + step);
      const hosted = nodes[node + REGISTER_READERS] > 0 && before <= mostHostReaders;
      const hosts = (nodes[node + REGISTER_READERS] += step * (edge & 1)) > 0 && after <= mostHostReaders;
      energy += step * TUNING.edgeEnergy;
      if (kind === SOURCE) continue;
      const row = kind === LUT ? FANOUT_STEPS : 0;
      energy += energies[row + Math.min(after, FANOUT_STEPS - 1)] - energies[row + Math.min(before, FANOUT_STEPS - 1)];
      if (kind === LUT && hosts !== hosted) {
        this.hostCount += hosts ? 1 : -1;
        energy += hosts ? -energies[row + 1] : energies[row + 1];
      }
      if (before > 0 && after > 0) continue;
      if (kind === LUT) this.lutCount += step;
      else this.registerCount += step;
      for (let i = 0; i < nodes[node + SIZE]; i++) pending[waiting++] = 2 * nodes[node + i] + (kind === LUT ? 0 : 1);
    }
    this.signalEnergy += energy;
  }

  private countOutput(signal: number, step: number): void {
    this.count(signal, step, this.rules.registerOutputs ? 1 : 0);
  }

  drivesSink(signal: number): boolean {
    return this.get(signal, REGISTER_READERS) > 0 || this.drivers.includes(signal);
  }

  /** Writes the fan-ins of a signal that nothing reads yet. */
  wire(signal: number, fanins: ArrayLike<number>, size: number): void {
    const node = signal * NODE_FIELDS;
    for (let i = 0; i < MOST_FANINS; i++) this.nodes[node + i] = i < size ? fanins[i] : 0;
    this.nodes[node + SIZE] = size;
  }

  /** Gives a LUT in use other fan-ins. */
  rewire(lut: number, fanins: ArrayLike<number>, size: number): void {
    const node = lut * NODE_FIELDS;
    // The LUT may be read only through a loop of its own; it must not vanish while its edges are half counted.
    this.count(lut, 1);
    for (let i = 0; i < size; i++) this.count(fanins[i], 1);
    for (let i = 0; i < this.nodes[node + SIZE]; i++) this.count(this.nodes[node + i], -1);
    this.wire(lut, fanins, size);
    this.count(lut, -1);
  }

  /** Makes the outputs and registers that read one signal read another. */
  moveSinks(from: number, to: number): void {
    for (let output = 0; output < this.drivers.length; output++)
      if (this.drivers[output] === from) this.setDriver(output, to);
    for (const register of this.liveRegisters())
      if (this.get(register, 0) === from && this.isRead(register)) this.setNext(register, to);
  }

  setDriver(output: number, signal: number): void {
    this.countOutput(signal, 1);
    this.countOutput(this.drivers[output], -1);
    this.drivers[output] = signal;
  }

  setNext(register: number, signal: number): void {
    this.count(register, 1);
    this.count(signal, 1, 1);
    this.count(this.get(register, 0), -1, 1);
    this.set(register, 0, signal);
    this.count(register, -1);
  }

  hasRoom(): boolean {
    return this.sources + this.lutCount + this.registerCount + 4 < this.slots;
  }

  private freeSlot(kind: number): number {
    do this.nextSlot = this.nextSlot + 1 < this.slots ? this.nextSlot + 1 : this.sources;
    while (this.isRead(this.nextSlot));
    this.set(this.nextSlot, KIND, kind);
    this.set(this.nextSlot, ARRIVAL, 0);
    return this.nextSlot;
  }

  /** A new LUT, placed just before the isolated ones. */
  addLut(): number {
    this.forgetUnreadRegisters();
    const lut = this.freeSlot(LUT);
    const at = this.header[BOUNDARY]++;
    this.order.copyWithin(at + 1, at, this.header[ORDER_COUNT]++);
    this.order[at] = lut;
    return lut;
  }

  /** Takes back the last `addLut`. */
  removeLut(): void {
    const at = --this.header[BOUNDARY];
    this.order.copyWithin(at, at + 1, this.header[ORDER_COUNT]--);
  }

  /** A slot for a register, which joins the others through `listRegister`. */
  addRegister(): number {
    this.forgetUnreadRegisters();
    return this.freeSlot(REGISTER);
  }

  listRegister(register: number): void {
    this.registers[this.header[REGISTER_COUNT]++] = register;
  }

  private forgetUnreadRegisters(): void {
    const listed = this.header[REGISTER_COUNT];
    if (listed === this.registerCount) return;
    this.header[REGISTER_COUNT] = 0;
    for (let i = 0; i < listed; i++) if (this.isRead(this.registers[i])) this.listRegister(this.registers[i]);
  }

  /** Counts everything afresh from the outputs, which frees the loops through registers that reach none. */
  recount(): void {
    for (let signal = 0; signal < this.slots; signal++) {
      this.set(signal, FANOUT, 0);
      this.set(signal, REGISTER_READERS, 0);
    }
    this.lutCount = this.registerCount = this.hostCount = this.signalEnergy = 0;
    for (const driver of this.drivers) this.countOutput(driver, 1);
    for (const register of this.pinned) this.count(register, 1);
  }
}
