import type { Circuit } from '../circuit/circuit.ts';
import { isDevice, type Target } from '../circuit/targets.ts';
import { writeDeviceVerilog } from './device/verilog.ts';
import { circuitUnit } from './unit.ts';
import { VERILOG_NAMES } from './verilog-names.ts';
import { writeVerilog } from './verilog.ts';
import { VHDL_NAMES } from './vhdl-names.ts';
import { writeVhdl } from './vhdl.ts';

/** `NAME.v`, `NAME.vhd` and, on a device, `NAME.TARGET.v`, for a circuit that has no flat machine behind it. */
export function circuitHdl(circuit: Circuit, name: string, target: Target): { name: string; text: string }[] {
  const verilog = circuitUnit(VERILOG_NAMES, circuit, name);
  return [
    { name: `${name}.v`, text: writeVerilog(circuit, verilog, target) },
    { name: `${name}.vhd`, text: writeVhdl(circuit, circuitUnit(VHDL_NAMES, circuit, name), target) },
    ...(isDevice(target)
      ? [{ name: `${name}.${target.id}.v`, text: writeDeviceVerilog(circuit, verilog, target) }]
      : []),
  ];
}
