// The control unit: one reprogrammable template, and the programs compiled for it.
import { findTarget } from '../../circuit/targets.ts';
import { readFsm } from '../../formats/fsm/reader.ts';
import { circuitHdl } from '../../hdl/circuit-hdl.ts';
import type { Machine } from '../../machine/machine.ts';
import { templateHardware } from '../../programming/circuit.ts';
import { programTemplate } from '../../programming/program.ts';
import { TEMPLATE_FORMAT, TEMPLATE_VERSION, addressMap, type Template } from '../../programming/template.ts';
import type { ForeignUnit, UnitPort } from '../../rtl/module.ts';
import { FLAGS, OPERATION_BITS } from './instructions.ts';
import { PROGRAM_SOURCES, type ProgramId } from './programs.ts';
import { commandBytes } from './protocol.ts';

/** Its sizes are part of the protocol, so they are fixed, and a program that outgrows them is refused. */
export const CONTROL_TEMPLATE: Template = {
  format: TEMPLATE_FORMAT,
  formatVersion: TEMPLATE_VERSION,
  name: 'matrix_control',
  kind: 'template-mux',
  sizes: { inputs: FLAGS.length, outputs: OPERATION_BITS, selectors: 2, codeBits: 5 },
  inputNames: FLAGS,
  outputNames: Array.from({ length: OPERATION_BITS }, (_, bit) => `op[${bit}]`),
  target: 'ice40',
  blockRam: ['STRAM'],
  latency: 1,
  reset: 'sync',
  resetLevel: 'high',
};

/** Block RAM gives its word a cycle late, so each transition carries the operation of the state that it enters. */
function announcing(machine: Machine): Machine {
  const outputsOf = new Map(machine.transitions.map(({ from, outputs }) => [from, outputs]));
  const transitions = machine.transitions.map((row) => ({ ...row, outputs: outputsOf.get(row.to) ?? row.outputs }));
  return { ...machine, transitions };
}

const loads = new Map<ProgramId, readonly Uint8Array[]>();

/** The commands that load a program, which has been proved on the template's circuit. */
export function programCommands(id: ProgramId): readonly Uint8Array[] {
  const known = loads.get(id);
  if (known) return known;
  const { load } = programTemplate(announcing(readFsm(PROGRAM_SOURCES[id], `${id}.fsm`).machine), CONTROL_TEMPLATE);
  const writes = load.map(({ address, data }) => commandBytes('write', { address, data: parseInt(data, 2) }));
  const commands = [...writes, commandBytes('swap')];
  loads.set(id, commands);
  return commands;
}

export function controlUnit(): ForeignUnit {
  const { name, sizes, target } = CONTROL_TEMPLATE;
  const { addressBits, dataBits } = addressMap(CONTROL_TEMPLATE);
  const [verilog, vhdl] = circuitHdl(templateHardware(CONTROL_TEMPLATE).circuit, name, findTarget(target));
  const sides = {
    input: { x: sizes.inputs, we: 1, waddr: addressBits, wdata: dataBits, swap: 1 },
    output: { y: sizes.outputs, bank: 1 },
  };
  const ports = (['input', 'output'] as const).flatMap((direction) =>
    Object.entries(sides[direction]).map(([name, width]): UnitPort => ({ name, width, direction })),
  );
  return { name, ports, verilog: verilog.text, vhdl: vhdl.text };
}
