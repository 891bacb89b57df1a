import type { Signal } from '../../../core/circuit/circuit.ts';
import { counted } from '../../../core/formats/findings.ts';
import type { BlockMemory } from './block-rams.ts';
import { arrange, type Slot } from './layering.ts';
import type { Endpoint, Netlist } from './netlist.ts';
import type { Scope } from './schematic-scope.ts';

const PIN_PITCH = 12;
export const LUT_HEADER = 20;
export const MARGIN = 16;
const TOP = 68;
const TERMINAL_HEIGHT = 20;
const CHARACTER_WIDTH = 6.4;
const LONGEST_LABEL = 20;
const LEAST_WIDTH = 480;
/** In a larger drawing, inputs and registers reach the pins by name alone: their wires would hide all others. */
const MOST_FULLY_WIRED = 16;

export interface Part {
  readonly kind: 'lut' | 'port' | 'register' | 'memory';
  readonly name: string;
  /** What it gives, or for an endpoint what it takes. */
  readonly signal: Signal;
  readonly endpoint?: Endpoint;
  readonly memory?: BlockMemory;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Wire {
  readonly signal: Signal;
  readonly to: Signal | Endpoint;
  /** Path data. The wires of one signal share the pieces of its trunk. */
  readonly pieces: readonly string[];
}

export interface Schematic {
  readonly caption: string;
  readonly width: number;
  readonly height: number;
  readonly parts: readonly Part[];
  readonly wires: readonly Wire[];
  readonly levels: readonly { readonly level: number; readonly x: number }[];
}

interface Cell extends Slot {
  readonly column: number;
  /** Absent where a wire only passes through the column. */
  readonly part?: Pick<Part, 'kind' | 'name' | 'signal' | 'endpoint' | 'memory'>;
}

export function shortened(name: string): string {
  const characters = [...name];
  if (characters.length <= LONGEST_LABEL) return name;
  // The end tells the bits of a bus apart.
  return `${characters.slice(0, LONGEST_LABEL - 7).join('')}…${characters.slice(-6).join('')}`;
}

export const pinOffset = (pin: number): number => LUT_HEADER + (pin + 0.5) * PIN_PITCH;

/** The lines of a memory's box: its address pins, each in the place of a LUT's, and then its size. */
export function memoryLines(netlist: Netlist, { address, words, width, brams }: BlockMemory): string[] {
  const pins = address.map((signal, pin) => `A${pin} ${netlist.names[signal]}`);
  return [...pins, '', `${words} × ${width}`, counted(brams, 'block RAM')];
}

class Grid {
  readonly columns: Cell[][] = [];
  /** For each signal, its own cell and then one in each later column that it crosses. */
  readonly trunks = new Map<Signal, Cell[]>();
  readonly links: { signal: Signal; to: Cell; pin?: number; endpoint?: Endpoint }[] = [];

  add(column: number, height: number, part?: Cell['part']): Cell {
    const cell = { column, part, height, margin: part ? 6 : 2, y: 0, before: [], after: [] };
    while (this.columns.length <= column) this.columns.push([]);
    this.columns[column].push(cell);
    if (part && !part.endpoint && !part.memory) this.trunks.set(part.signal, [cell]);
    return cell;
  }

  connect(signal: Signal, to: Cell, pin?: number, endpoint = to.part?.endpoint): void {
    const trunk = this.trunks.get(signal);
    if (!trunk) return;
    const first = trunk[0].column;
    const join = (from: Cell, next: Cell): Cell => {
      from.after.push(next);
      next.before.push(from);
      return next;
    };
    while (first + trunk.length < to.column)
      trunk.push(join(trunk[trunk.length - 1], this.add(first + trunk.length, 0)));
    join(trunk[to.column - first - 1], to);
    this.links.push({ signal, to, pin, endpoint });
  }
}

function fillGrid(netlist: Netlist, scope: Scope, levels: readonly number[]): Grid {
  const grid = new Grid();
  const fullyWired = scope.luts.size <= MOST_FULLY_WIRED;
  const addSource = (signal: Signal): void => {
    if (netlist.isLut(signal) || grid.trunks.has(signal)) return;
    const kind = netlist.isClocked(signal) ? 'register' : 'port';
    grid.add(0, TERMINAL_HEIGHT, { kind, signal, name: netlist.names[signal] });
  };
  for (const signal of [...scope.luts].sort((a, b) => a - b)) {
    const fanins = netlist.fanins(signal);
    const column = 1 + levels.indexOf(netlist.levels[signal]);
    const height = LUT_HEADER + PIN_PITCH * fanins.length + 4;
    const cell = grid.add(column, height, { kind: 'lut', signal, name: netlist.names[signal] });
    fanins.forEach((fanin, pin) => {
      const beginsCriticalPath = fanin === netlist.criticalPath[0] && signal === netlist.criticalPath[1];
      if (!netlist.isLut(fanin) && !fullyWired && !beginsCriticalPath) return;
      addSource(fanin);
      grid.connect(fanin, cell, pin);
    });
  }
  const boxes = new Map<BlockMemory, Cell>();
  const boxOf = (memory: BlockMemory): Cell => {
    const height = LUT_HEADER + PIN_PITCH * memoryLines(netlist, memory).length + 4;
    const part = { kind: 'memory', name: memory.name, signal: memory.data[0].signal, memory } as const;
    const box = boxes.get(memory) ?? grid.add(1 + levels.length, height, part);
    boxes.set(memory, box);
    return box;
  };
  for (const endpoint of scope.endpoints) {
    const { name, driver, isRegister, address } = endpoint;
    addSource(driver);
    if (address) {
      grid.connect(driver, boxOf(address.memory), address.pin, endpoint);
      continue;
    }
    const column = 1 + (fullyWired ? levels.length : 1 + levels.indexOf(netlist.levels[driver]));
    const kind = isRegister ? 'register' : 'port';
    grid.connect(driver, grid.add(column, TERMINAL_HEIGHT, { kind, name, signal: driver, endpoint }));
  }
  return grid;
}

/** A column for each level of logic, between the sources on the left and the endpoints on the right. */
export function layOutSchematic(netlist: Netlist, scope: Scope): Schematic {
  const levels = [...new Set([...scope.luts].map((lut) => netlist.levels[lut]))].sort((a, b) => a - b);
  const { columns, trunks, links } = fillGrid(netlist, scope, levels);
  const bottom = arrange(columns, TOP);

  const labels = ({ part }: Cell): string[] => {
    if (!part) return [];
    if (part.memory) return [part.name, ...memoryLines(netlist, part.memory)];
    return [part.name, ...(part.kind === 'lut' ? netlist.fanins(part.signal).map((s) => netlist.names[s]) : [])];
  };
  const widths = columns.map((column) => {
    const longest = column.flatMap(labels).reduce((most, name) => Math.max(most, shortened(name).length), 5);
    return 24 + Math.ceil(CHARACTER_WIDTH * longest);
  });
  const gap = Math.round(Math.min(120, 28 + bottom / 12));
  const lefts = [MARGIN];
  for (const width of widths) lefts.push(lefts[lefts.length - 1] + width + gap);

  const curve = (from: Cell, y: number): string => {
    const x = lefts[from.column] + widths[from.column];
    return `M${x} ${from.y}C${x + gap / 2} ${from.y} ${x + gap / 2} ${y} ${x + gap} ${y}`;
  };
  const trunkPieces = new Map(
    [...trunks].map(([signal, trunk]) => [
      signal,
      trunk.slice(1).map(({ y, column }, i) => `${curve(trunk[i], y)}h${widths[column]}`),
    ]),
  );
  const wires = links.map(({ signal, to, pin, endpoint }): Wire => {
    const trunk = trunks.get(signal) ?? [];
    const crossed = to.column - trunk[0].column - 1;
    const y = pin === undefined ? to.y : to.y - to.height / 2 + pinOffset(pin);
    const pieces = [...(trunkPieces.get(signal) ?? []).slice(0, crossed), curve(trunk[crossed], y)];
    return { signal, to: endpoint ?? to.part?.signal ?? signal, pieces };
  });
  return {
    caption: scope.caption,
    width: Math.max(LEAST_WIDTH, lefts[columns.length] - gap + MARGIN),
    height: bottom + MARGIN,
    parts: columns
      .flat()
      .flatMap(({ part, column, y, height }) =>
        part ? [{ ...part, x: lefts[column], y: y - height / 2, width: widths[column], height }] : [],
      ),
    wires,
    levels: levels.map((level, i) => ({ level, x: lefts[i + 1] + widths[i + 1] / 2 })),
  };
}
