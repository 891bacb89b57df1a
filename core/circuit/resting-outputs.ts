import type { Cube } from '../logic/cube.ts';
import { columnCount } from '../machine/machine.ts';
import { FIRST_INPUT, signalLayout, type Circuit, type Lut, type Register, type Signal } from './circuit.ts';
import { mapWrite, writePins } from './pieces.ts';
import { CircuitRun } from './run.ts';

/** The circuit with a further register, whose signal is the old number of the first LUT. */
function withRegister(circuit: Circuit, register: Register): Circuit {
  const { firstLut } = signalLayout(circuit);
  const moved = (signal: Signal): Signal => (signal < firstLut ? signal : signal + 1);
  const memories = circuit.memories?.map((memory) => ({
    ...memory,
    bits: memory.bits.map(moved),
    ...(memory.write && { write: mapWrite(memory.write, moved) }),
  }));
  return {
    ...circuit,
    registers: [...circuit.registers, register].map((one) => ({ ...one, next: moved(one.next) })),
    luts: circuit.luts.map((lut) => ({ ...lut, fanins: lut.fanins.map(moved) })),
    drivers: circuit.drivers.map(moved),
    ...(memories && { memories }),
  };
}

/** Whether nothing but outputs reads a register, so that its initial value may change. */
function onlyDelays(circuit: Circuit, index: number): boolean {
  const { registers, luts, codeBits, memories = [] } = circuit;
  const signal = signalLayout(circuit).firstRegister + index;
  const reads = [
    ...registers.map(({ next }) => next),
    ...luts.flatMap(({ fanins }) => fanins),
    ...memories.flatMap(({ write }) => writePins(write)),
  ];
  return index >= codeBits && !registers[index].freeRunning && !reads.includes(signal);
}

/** Makes the outputs that one signal drives, and that rest at `value`, show it after reset. */
function rested(circuit: Circuit, columns: readonly number[], value: 0 | 1, resting: Cube): Circuit {
  const { firstRegister, firstLut } = signalLayout(circuit);
  const driver = circuit.drivers[columns[0]];
  const drivenBy = (changed: Circuit, signal: Signal): Circuit => ({
    ...changed,
    drivers: changed.drivers.map((old, column) => (columns.includes(column) ? signal : old)),
  });
  if (driver < FIRST_INPUT) return drivenBy(withRegister(circuit, { next: driver, init: value }), firstLut);
  const index = driver - firstRegister;
  if (driver >= firstRegister && driver < firstLut) {
    const register = { next: circuit.registers[index].next, init: value };
    const isWantedAsItIs = circuit.drivers.some((other, at) => other === driver && resting[at] === `${1 - value}`);
    if (!isWantedAsItIs && onlyDelays(circuit, index))
      return { ...circuit, registers: circuit.registers.with(index, register) };
    if (!circuit.memories?.some(({ registers }) => registers?.includes(index)))
      return drivenBy(withRegister(circuit, register), firstLut);
  }
  // What cannot be copied passes a gate, which a register holds shut for one cycle.
  const flag = circuit.registers.findIndex(({ next, init, freeRunning }) => next === 1 && init === 0 && !freeRunning);
  const flagged = flag >= 0 ? circuit : withRegister(circuit, { next: 1, init: 0 });
  const running = flag >= 0 ? firstRegister + flag : firstLut;
  const gate: Lut = { fanins: [flagged.drivers[columns[0]], running], table: `${value}${value}01` };
  return drivenBy({ ...flagged, luts: [...flagged.luts, gate] }, signalLayout(flagged).firstLut + flagged.luts.length);
}

/**
 * A circuit of latency 1 that shows `resting` in the cycle after reset, which belongs to no transition. A `-` leaves an
 * output as it is. Every later cycle is unchanged.
 */
export function withRestingOutputs(circuit: Circuit, resting: Cube): Circuit {
  if (!/[01]/.test(resting)) return circuit;
  const shown = new CircuitRun(circuit).step('0'.repeat(columnCount(circuit.inputs)));
  const wrong = [...resting].flatMap((value, column) => (value !== '-' && value !== shown[column] ? [column] : []));
  return [...new Set(wrong.map((column) => circuit.drivers[column]))].reduce((mended, driver) => {
    const columns = wrong.filter((column) => circuit.drivers[column] === driver);
    return rested(mended, columns, resting[columns[0]] === '1' ? 1 : 0, resting);
  }, circuit);
}
