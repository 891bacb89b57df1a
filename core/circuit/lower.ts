import type { Netlist, Packing } from '../logic/cells.ts';
import { columnCount } from '../machine/machine.ts';
import { FIRST_INPUT, type Circuit, type Lut, type Register, type Signal } from './circuit.ts';
import { mapPins, pinsOf, type Piece } from './pieces.ts';
import type { DeviceTarget } from './targets.ts';
import { inverse } from './truth-table.ts';

/**
 * A circuit as a device holds it. Signals are numbered: the constants 0 and 1, the input columns, the reset and enable
 * ports, the registers, then the LUTs.
 */
export interface Lowered {
  readonly firstRegister: Signal;
  readonly firstLut: Signal;
  /** `init` is the value that is stored, which is the opposite of the circuit's where `inverted` is set. */
  readonly registers: readonly (Register & { readonly inverted: boolean })[];
  readonly luts: readonly Lut[];
  readonly drivers: readonly Signal[];
  /** What every register's pins read. The enable is the constant 1 in a circuit that has none. */
  readonly reset: Signal;
  readonly resetLevel: 'high' | 'low';
  readonly enable: Signal;
  readonly pieces: readonly Piece[];
  /** What the enable pin of a block with a reset reads. */
  readonly blockEnable: Signal;
}

/** What is read from outside the LUTs and the registers' data pins. */
export function outerReads({ drivers, pieces }: Lowered): Signal[] {
  return [...drivers, ...pieces.flatMap(pinsOf)];
}

/**
 * The netlist for counting cells and pairing LUTs. The LUTs on the control pins are made to look too wide for a partner,
 * whose inputs could make a reset glitch, and so are those that are RAM.
 */
export function forPacking(netlist: Lowered, { sharedInputs }: Packing): Netlist {
  const { reset, enable, blockEnable, pieces } = netlist;
  const loners = new Set([reset, enable, blockEnable, ...pieces.flatMap(({ data }) => data)]);
  const padding = new Array<Signal>(sharedInputs).fill(0);
  return {
    ...netlist,
    drivers: outerReads(netlist),
    luts: netlist.luts.map((lut, i) =>
      loners.has(netlist.firstLut + i) ? { fanins: [...lut.fanins, ...padding] } : lut,
    ),
  };
}

const inverter = (signal: Signal): Lut => ({ fanins: [signal], table: '10' });

function negated({ fanins, table }: Lut): Lut {
  return { fanins, table: inverse(table) };
}

/** The LUT that computes the same although the `flipped` signals now carry their opposites. */
function absorbing({ fanins, table }: Lut, flipped: ReadonlySet<Signal>): Lut {
  const mask = fanins.reduce((bits, fanin, i) => (flipped.has(fanin) ? bits | (1 << i) : bits), 0);
  return { fanins, table: mask === 0 ? table : Array.from(table, (_, entry) => table[entry ^ mask]).join('') };
}

function withoutUnreadLuts(netlist: Lowered): Lowered {
  const { firstLut, registers, luts, drivers, reset, enable, blockEnable, pieces } = netlist;
  const read = new Set([...registers.map(({ next }) => next), ...outerReads(netlist), reset, enable, blockEnable]);
  for (let i = luts.length - 1; i >= 0; i--)
    if (read.has(firstLut + i)) for (const fanin of luts[i].fanins) read.add(fanin);
  const kept = [...luts.keys()].filter((i) => read.has(firstLut + i));
  const numbers = new Map(kept.map((old, now) => [firstLut + old, firstLut + now]));
  const renumber = (signal: Signal): Signal => numbers.get(signal) ?? signal;
  return {
    ...netlist,
    registers: registers.map((register) => ({ ...register, next: renumber(register.next) })),
    luts: kept.map((i) => ({ fanins: luts[i].fanins.map(renumber), table: luts[i].table })),
    drivers: drivers.map(renumber),
    reset: renumber(reset),
    enable: renumber(enable),
    blockEnable: renumber(blockEnable),
    pieces: pieces.map((piece) => mapPins(piece, renumber, renumber)),
  };
}

/**
 * Fits a circuit to what a family's registers can do.
 *
 * Where registers only power up low, one that must start at 1 stores its opposite. A LUT absorbs any inversion of its
 * inputs or its output in its table, so that costs logic only where no LUT stands next to the register, or where one
 * LUT is wanted in both polarities. The second polarity is then a copy of the LUT, which is as large as an inverter
 * and a level faster. Where a register shares a cell only with a LUT that nothing else reads, its cell's LUT would
 * otherwise be a mere wire, so each register gets such a copy for nothing.
 *
 * A circuit with memories goes through `fitMemories` first, which gives the logic and the `pieces`.
 */
export function lower(
  circuit: Circuit,
  { packing, device, blockRam }: DeviceTarget,
  hasReset = true,
  pieces: readonly Piece[] = [],
): Lowered {
  if (circuit.memories?.length) throw new Error('Memories must be fitted to the target before the logic is.');
  const { powersUpHigh, activeLowReset, resetIgnoresEnable } = device.register;
  const resetPort = FIRST_INPUT + columnCount(circuit.inputs);
  const enablePort = resetPort + 1;
  const firstRegister = enablePort + 1;
  const firstLut = firstRegister + circuit.registers.length;
  const shifted = (signal: Signal): Signal => (signal < resetPort ? signal : signal + firstRegister - resetPort);
  const nexts = circuit.registers.map(({ next }) => shifted(next));
  const outputs = circuit.drivers.map(shifted);
  const inverted = circuit.registers.map(({ init }) => init === 1 && !powersUpHigh);

  const wantedPlain = new Set([
    ...outputs,
    ...pieces.flatMap(pinsOf).map(shifted),
    ...nexts.filter((_, i) => !inverted[i]),
  ]);
  const flipped = new Set([
    ...inverted.flatMap((is, i) => (is ? [firstRegister + i] : [])),
    ...nexts.filter((next) => next >= firstLut && !wantedPlain.has(next)),
  ]);
  const luts = circuit.luts.map(({ fanins, table }, i) => {
    const lut = absorbing({ fanins: fanins.map(shifted), table }, flipped);
    return flipped.has(firstLut + i) ? negated(lut) : lut;
  });

  const add = (lut: Lut): Signal => firstLut + luts.push(lut) - 1;
  const opposites = new Map<Signal, Signal>();
  /** A signal in the polarity that a pin wants; with `alone`, from a LUT that no other pin reads, if from any. */
  const literal = (signal: Signal, invert: boolean, alone: boolean): Signal => {
    if (signal < FIRST_INPUT) return invert ? 1 - signal : signal;
    const lut = signal >= firstLut ? luts[signal - firstLut] : undefined;
    if (invert === flipped.has(signal)) return alone && lut ? add(lut) : signal;
    const opposite = (alone ? undefined : opposites.get(signal)) ?? add(lut ? negated(lut) : inverter(signal));
    if (!alone) opposites.set(signal, opposite);
    return opposite;
  };
  const registers = circuit.registers.map(({ init, freeRunning }, i) => ({
    ...(freeRunning && { freeRunning }),
    next: literal(nexts[i], inverted[i], packing.registers === 'sole-reader'),
    init: inverted[i] ? 0 : init,
    inverted: inverted[i],
  }));
  const drivers = outputs.map((signal) => literal(signal, false, false));
  const placed = pieces.map((piece) => mapPins(piece, (signal) => literal(shifted(signal), false, false), shifted));

  const { clocking } = circuit;
  const blockResets = hasReset && pieces.some(({ register }) => register?.init !== undefined && !register.freeRunning);
  const resets = blockResets || (hasReset && registers.some(({ freeRunning }) => !freeRunning));
  const low = clocking.resetLevel === 'low';
  const invertsReset = resets && low && !activeLowReset;
  const reset = invertsReset ? add(inverter(resetPort)) : resetPort;
  /** The enable for a pin; if that also gates the reset, the reset must raise it. */
  const enableFor = (gatesReset = false): Signal => {
    if (!clocking.enable) return 1;
    return gatesReset ? add({ fanins: [resetPort, enablePort], table: low ? '1011' : '0111' }) : enablePort;
  };
  const enable = enableFor(resets && clocking.reset === 'sync' && !resetIgnoresEnable);
  const blockEnable = enableFor(blockResets && blockRam.resetNeedsEnable);
  const resetLevel = invertsReset || !hasReset ? 'high' : clocking.resetLevel;
  return withoutUnreadLuts({
    firstRegister,
    firstLut,
    registers,
    luts,
    drivers,
    reset,
    resetLevel,
    enable,
    blockEnable,
    pieces: placed,
  });
}
