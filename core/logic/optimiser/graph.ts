import type { Kernel } from './kernel.ts';
import {
  BOUNDARY,
  DRIVERS_AREA,
  FANOUT,
  KIND,
  LEVEL,
  LUT,
  MOST_FANINS,
  NODES_AREA,
  NODE_FIELDS,
  ORDER_AREA,
  ORDER_COUNT,
  REGISTER,
  REGISTERS_AREA,
  REGISTER_COUNT,
  SINKS,
  SIZE,
  SOURCE,
} from './layout.ts';
import { TUNING } from './tuning.ts';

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
  lutCount = 0;
  registerCount = 0;
  /** What annealing minimises: cells, and smaller terms that slope towards fewer cells. */
  energy = 0;
  private readonly slots: number;
  private readonly sources: number;
  /** The energy of a signal by its kind and fan-out. A lightly used one is cheaper, and so loses its readers. */
  private readonly energies: Float64Array;
  private readonly pending: Int32Array;
  private nextSlot: number;

  constructor(kernel: Kernel, slots: number, sources: number, outputs: number) {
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
    this.energies = new Float64Array(3 * 64);
    for (let fanout = 1; fanout < 64; fanout++) {
      this.energies[LUT * 64 + fanout] = 1 - TUNING.starvation / Math.sqrt(fanout);
      this.energies[REGISTER * 64 + fanout] = TUNING.registerEnergy;
    }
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
  count(first: number, step: number): void {
    const { nodes, energies, pending } = this;
    let energy = 0;
    pending[0] = first;
    for (let waiting = 1; waiting > 0;) {
      const node = pending[--waiting] * NODE_FIELDS;
      const before = nodes[node + FANOUT];
      const after = before + step;
      const kind = nodes[node + KIND];
      nodes[node + FANOUT] = after;
      energy +=
        step * TUNING.edgeEnergy +
        energies[kind * 64 + Math.min(after, 63)] -
        energies[kind * 64 + Math.min(before, 63)];
      if (kind === SOURCE || (before > 0 && after > 0)) continue;
      if (kind === LUT) this.lutCount += step;
      else {
        this.registerCount += step;
        nodes[nodes[node] * NODE_FIELDS + SINKS] += step;
      }
      for (let i = 0; i < nodes[node + SIZE]; i++) pending[waiting++] = nodes[node + i];
    }
    this.energy += energy;
  }

  countSink(signal: number, step: number): void {
    this.nodes[signal * NODE_FIELDS + SINKS] += step;
    this.count(signal, step);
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
    this.countSink(signal, 1);
    this.countSink(this.drivers[output], -1);
    this.drivers[output] = signal;
  }

  setNext(register: number, signal: number): void {
    this.count(register, 1);
    this.countSink(signal, 1);
    this.countSink(this.get(register, 0), -1);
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
    this.set(this.nextSlot, LEVEL, 0);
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
      this.set(signal, SINKS, 0);
    }
    this.lutCount = this.registerCount = this.energy = 0;
    for (const driver of this.drivers) this.countSink(driver, 1);
    for (const register of this.pinned) this.count(register, 1);
  }
}
