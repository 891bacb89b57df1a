import type { Place } from '../formats/diagnostic.ts';
import type { Cube } from '../logic/cube.ts';

/** A signal, or a bus if it has a range. A table's columns are its ports in order, each bus from left to right. */
export interface Port {
  readonly name: string;
  readonly range?: { readonly left: number; readonly right: number };
  readonly place?: Place;
}

export interface State {
  readonly name: string;
  /** The code that the designer gave it, top bit first, for the `user` encoder. */
  readonly code?: string;
  readonly place?: Place;
}

/** As `from`: every state. As `to`: free, and nothing is specified from then on. */
export const ANY_STATE = -1;

/** One row of the state table. Rows that overlap all hold. */
export interface Transition {
  readonly from: number;
  readonly when: Cube;
  readonly to: number;
  /** `-` leaves an output free. */
  readonly outputs: Cube;
  readonly place?: Place;
}

export interface ResetPin {
  readonly name: string;
  readonly style: 'sync' | 'async';
  readonly level: 'high' | 'low';
}

/** The outside of the module that a machine stands for. Its circuit takes the machine's name, and these ports. */
export interface Pinout {
  readonly clock: string;
  /** Without one, the machine is in its reset state at power-up. */
  readonly reset?: ResetPin;
  /** The names of the ports, the clock and the reset among them. Any that are left out come last. */
  readonly order: readonly string[];
}

/** A Mealy machine, perhaps incompletely specified: what no row specifies is free. Plain data, safe to store as JSON. */
export interface Machine {
  readonly name: string;
  /** The source's name, for diagnostics. */
  readonly file: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly states: readonly State[];
  readonly reset: number;
  readonly transitions: readonly Transition[];
  /** The declared default of each output column; `-` where there is none. The rows already hold these values. */
  readonly outputDefaults?: Cube;
  readonly pinout?: Pinout;
}

/** One column of a table: a port, and for a bus the index of its bit. */
export interface Column {
  readonly port: Port;
  readonly bit?: number;
}

export function portWidth({ range }: Port): number {
  return range ? Math.abs(range.left - range.right) + 1 : 1;
}

export function columnCount(ports: readonly Port[]): number {
  return ports.reduce((sum, port) => sum + portWidth(port), 0);
}

export function columnsOf(ports: readonly Port[]): Column[] {
  return ports.flatMap((port): Column[] => {
    if (!port.range) return [{ port }];
    const { left, right } = port.range;
    return Array.from({ length: portWidth(port) }, (_, i) => ({ port, bit: left > right ? left - i : left + i }));
  });
}

export function columnNames(ports: readonly Port[]): string[] {
  return columnsOf(ports).map(({ port, bit }) => (bit === undefined ? port.name : `${port.name}[${bit}]`));
}

/** The ports of a table without names: one bus, or none if it has no columns. */
export function unnamedPorts(name: 'x' | 'y', width: number): Port[] {
  return width > 0 ? [{ name, range: { left: width - 1, right: 0 } }] : [];
}

/** Things in the order of the ports that they stand for. */
export function inPinOrder<Thing>(
  pinout: Pinout | undefined,
  things: readonly Thing[],
  portName: (thing: Thing, index: number) => string | undefined,
): Thing[] {
  const ranks = new Map<string | undefined, number>(pinout?.order.map((name, rank) => [name, rank]));
  return things
    .map((thing, i) => ({ thing, rank: ranks.get(portName(thing, i)) ?? Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ thing }) => thing);
}

/** For each state, the rows that hold in it, those for every state included, in the table's order. */
export function rowsByState(machine: Machine): Transition[][] {
  const rows = machine.states.map((): Transition[] => []);
  for (const row of machine.transitions) {
    if (row.from === ANY_STATE) for (const list of rows) list.push(row);
    else rows[row.from].push(row);
  }
  return rows;
}

/** The states that the reset state leads to, itself first, in breadth-first order. */
export function reachableStates(machine: Machine): number[] {
  const rows = rowsByState(machine);
  const found = new Set([machine.reset]);
  for (const state of found) for (const { to } of rows[state]) if (to !== ANY_STATE) found.add(to);
  return [...found];
}
