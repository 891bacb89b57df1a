import type { Circuit, Signal } from '../circuit/circuit.ts';
import { fittedCost } from '../circuit/cost.ts';
import type { Fitted, Piece } from '../circuit/pieces.ts';
import type { Target } from '../circuit/targets.ts';
import { counted } from '../formats/findings.ts';
import type { Scope } from './scope.ts';
import type { Unit } from './unit.ts';

/** One name for each register and LUT. Single bits simulate faster than the bits of a long vector. */
export function innerNets({ logic, registerNames }: Fitted, scope: Scope): { registers: string[]; luts: string[] } {
  return {
    registers: registerNames.map((name) => scope.fresh(name)),
    luts: logic.luts.map((_, i) => scope.fresh(`lut${i}`)),
  };
}

export function circuitSummary(fitted: Fitted, target: Target): string {
  const { luts, ffs, depth, brams } = fittedCost(fitted, target);
  return `${counted(luts, 'LUT')}, ${counted(ffs, 'register')}${blocksSummary(brams)}, depth ${depth}`;
}

export function blocksSummary(brams = 0): string {
  return brams > 0 ? `, ${counted(brams, 'block RAM')}` : '';
}

/** The indices of the registers that the reset and the clock enable control, and of those that run freely. */
export function registerKinds({ registers }: Circuit): { controlled: number[]; free: number[] } {
  const indices = [...registers.keys()];
  return {
    controlled: indices.filter((i) => !registers[i].freeRunning),
    free: indices.filter((i) => registers[i].freeRunning),
  };
}

export type Controls = Pick<Unit, 'clocking' | 'clock' | 'reset' | 'enable'>;

/** The clock without the reset and the enable. */
export const clockAlone = ({ clocking, clock }: Controls): Controls => ({ clocking, clock });

/** The controls that act on a piece's output register. */
export function pieceControls({ register }: Piece, controls: Controls): Controls {
  if (!register || register.freeRunning) return clockAlone(controls);
  return register.init === undefined ? { ...controls, reset: undefined } : controls;
}

/** The indices of the LUTs that are bits of LUT RAM, and so are not written as logic. */
export function ramLuts(pieces: readonly Piece[], firstLut: Signal): Set<number> {
  return new Set(pieces.flatMap(({ register, data }) => (register ? [] : data.map((signal) => signal - firstLut))));
}

/** The attribute that asks a family's tools for the kind of memory that was counted. */
export function styleOf({ register, write }: Piece, target: Target): { name: string; value: string } | undefined {
  // Not every family has LUT RAM, and a tool fails if it is asked for what the family lacks.
  if (!register) return target.device && { name: 'ram_style', value: 'distributed' };
  if (target.id !== 'cyclone') return { name: write ? 'ram_style' : 'rom_style', value: 'block' };
  return write ? { name: 'ramstyle', value: 'M9K, no_rw_check' } : { name: 'romstyle', value: 'M9K' };
}

export function pieceRemark({ register, write, columns }: Piece): string {
  const kind = register ? (write ? 'Block RAM' : 'Block RAM, read only') : 'LUT RAM';
  return `${kind}: ${counted(columns[0].length, 'word')} of ${counted(columns.length, 'bit')}.`;
}
