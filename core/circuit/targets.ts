import { LUTS_ONLY, type Packing } from '../logic/cells.ts';
import type { DelayModel } from '../logic/optimiser/search.ts';
import { findMethod, type Method } from '../method.ts';

/**
 * Typical delays of a middle speed grade, in nanoseconds; enough to rank circuits, not to sign one off.
 * Only iCE40's are fitted to routed designs.
 */
export interface Timing {
  /** A register's clock-to-output and set-up times together. */
  readonly registerNs: number;
  /** One LUT and the short wire that leads to it. */
  readonly levelNs: number;
  /** What 16 readers add to a signal, in levels; it grows with the logarithm of the fan-out. */
  readonly fanout: number;
  /** How much later than a register a block RAM gives its data. */
  readonly blockNs: number;
}

export interface BlockRam {
  readonly bits: number;
  readonly shapes: readonly { readonly words: number; readonly width: number }[];
  /** The words that its output register can take at power-up and on a synchronous reset. */
  readonly resetsTo: 'none' | 'zero' | 'any';
  /** Whether that reset acts only while the enable pin is high. */
  readonly resetNeedsEnable?: boolean;
}

/** So many LUTs hold a memory with one port to write and another to read. */
export interface LutRamShape {
  readonly words: number;
  readonly width: number;
  readonly cells: number;
}

export interface Target extends Method {
  readonly lutInputs: number;
  readonly packing: Packing;
  readonly blockRam: BlockRam;
  /** The shallowest first. Absent where LUTs cannot be written. */
  readonly lutRam?: readonly LutRamShape[];
  /** Only a device family has this. */
  readonly device?: Device;
}

export type DeviceTarget = Target & { readonly device: Device };

export interface Device {
  readonly timing: Timing;
  /** Whether the placer spends a cell on the constant 1, always, and one on the constant 0 if a pin is tied to it. */
  readonly constantCells: boolean;
  /** What a register's own pins do; the rest takes logic. */
  readonly register: {
    /** Whether it can power up as 1. If not, such a bit is stored inverted. */
    readonly powersUpHigh: boolean;
    /** Whether its reset pin can be inverted at no cost. */
    readonly activeLowReset: boolean;
    /** Whether a synchronous reset acts while the enable pin is low. */
    readonly resetIgnoresEnable: boolean;
  };
}

/** Each shape has twice the words of the one before. */
function blockRam(
  bits: number,
  fewestWords: number,
  widths: readonly number[],
  resetsTo: BlockRam['resetsTo'],
): BlockRam {
  return { bits, shapes: widths.map((width, step) => ({ words: fewestWords << step, width })), resetsTo };
}

export const TARGETS: readonly Target[] = [
  ...[4, 5, 6].map((lutInputs) => ({
    id: `lut${lutInputs}`,
    title: `Generic ${lutInputs}-input LUTs`,
    help: `any function of up to ${lutInputs} inputs is one cell`,
    lutInputs,
    packing: LUTS_ONLY,
    blockRam: blockRam(4096, 256, [16, 8, 4, 2, 1], 'zero'),
    lutRam: [{ words: 1 << lutInputs, width: 1, cells: 2 }],
  })),
  {
    id: 'ice40',
    title: 'Lattice iCE40',
    help: 'a cell is a LUT4, a register, or a LUT4 that drives only its register',
    lutInputs: 4,
    packing: { registers: 'sole-reader', registersPerCell: 1, sharedInputs: 0 },
    blockRam: blockRam(4096, 256, [16, 8, 4, 2], 'none'),
    device: {
      timing: { registerNs: 0.6, levelNs: 0.91, fanout: 0.2, blockNs: 1.9 },
      constantCells: true,
      register: { powersUpHigh: false, activeLowReset: false, resetIgnoresEnable: false },
    },
  },
  {
    id: 'ecp5',
    title: 'Lattice ECP5',
    help: 'a cell is a LUT4 and any register',
    lutInputs: 4,
    packing: { registers: 'any', registersPerCell: 1, sharedInputs: 0 },
    blockRam: blockRam(18_432, 512, [36, 18, 9, 4, 2, 1], 'zero'),
    lutRam: [{ words: 16, width: 4, cells: 6 }],
    device: {
      timing: { registerNs: 0.6, levelNs: 0.8, fanout: 0.5, blockNs: 5 },
      constantCells: false,
      register: { powersUpHigh: true, activeLowReset: true, resetIgnoresEnable: true },
    },
  },
  {
    id: 'xc7',
    title: 'AMD 7 series',
    help: 'a cell is a LUT6, or two functions of five inputs in all, and any two registers',
    lutInputs: 6,
    packing: { registers: 'any', registersPerCell: 2, sharedInputs: 5 },
    blockRam: { ...blockRam(18_432, 512, [36, 18, 9, 4, 2, 1], 'any'), resetNeedsEnable: true },
    lutRam: [
      { words: 32, width: 6, cells: 4 },
      { words: 64, width: 3, cells: 4 },
    ],
    device: {
      timing: { registerNs: 0.5, levelNs: 0.65, fanout: 0.5, blockNs: 2 },
      constantCells: false,
      register: { powersUpHigh: true, activeLowReset: false, resetIgnoresEnable: true },
    },
  },
  {
    id: 'cyclone',
    title: 'Altera Cyclone IV, Cyclone 10 LP, MAX 10',
    help: 'a cell is a logic element: a LUT4, a register, or a LUT4 and a register that it drives',
    lutInputs: 4,
    packing: { registers: 'driver', registersPerCell: 1, sharedInputs: 0 },
    blockRam: blockRam(9216, 256, [36, 18, 9, 4, 2, 1], 'none'),
    device: {
      timing: { registerNs: 0.4, levelNs: 0.6, fanout: 0.5, blockNs: 2.5 },
      constantCells: false,
      register: { powersUpHigh: false, activeLowReset: true, resetIgnoresEnable: false },
    },
  },
];

export function findTarget(id: string): Target {
  return findMethod(TARGETS, id, 'target');
}

export function isDevice(target: Target): target is DeviceTarget {
  return target.device !== undefined;
}

/** The clock is set by the paths between registers; one that touches a port may be a level longer at that end. */
export function delayModelOf({ timing }: Device): DelayModel {
  return { fanout: timing.fanout, portSlack: 1 };
}
