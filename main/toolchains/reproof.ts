import type { Circuit } from '../../core/circuit/circuit.ts';
import type { Verdict } from '../../core/circuit/prove.ts';
import { verifyClocked } from '../../core/circuit/verify-clocked.ts';
import type { Design } from '../../core/explore/design.ts';
import { circuitUnit } from '../../core/hdl/unit.ts';
import { VERILOG_NAMES } from '../../core/hdl/verilog-names.ts';
import { ToolError } from './toolchain.ts';
import type { RunYosys } from './yosys.ts';

/**
 * Yosys's own `dffeas` ignores its enable and its clears. Its MISTRAL_FF is a true model of the same register, and is
 * what Yosys writes as a `dffeas` for Quartus, so that stands in, with the same pins.
 */
export const DFFEAS_MODEL = `module dffeas (output q, input d, clk, clrn, prn, ena, asdata, aload, sclr, sload);
  parameter power_up = "low";
  parameter is_wysiwyg = "true";
  wire stored;
  MISTRAL_FF register (
    .Q(stored), .DATAIN(d), .CLK(clk), .ACLR(clrn), .ENA(ena), .SCLR(sclr), .SLOAD(sload), .SDATA(asdata));
  assign q = !prn | (aload ? asdata : stored);
  generate if (power_up != "low") begin : unsupported
    dffeas_powers_up_low fault ();
  end endgenerate
endmodule
`;

/** By target; `+/` is Yosys's own folder. A later model replaces an earlier one of its name. */
const CELL_MODELS: Readonly<Record<string, readonly string[] | undefined>> = {
  ice40: ['+/ice40/cells_sim.v'],
  ecp5: ['+/ecp5/cells_sim.v'],
  xc7: ['+/xilinx/cells_sim.v'],
  cyclone: ['+/intel/cycloneive/cells_sim.v', '+/intel_alm/common/dff_sim.v', 'dffeas.v'],
};

const ASYNC_REGISTERS = ['$adff', '$adffe'];
const SYNC_REGISTERS = ['$dff', '$dffe', '$sdff', '$sdffe', '$sdffce'];

/** A selection of the registers of some types; with `pin`, of those that it reaches through logic alone. */
function registersOf(types: readonly string[], pin?: string): string {
  const all = types.map((type) => `t:${type}`).join(' ');
  return pin === undefined ? all : `${all} %% i:${pin} %co*:-[Q] %i`;
}

function script(models: readonly string[], top: string, otherRegisters: string): string {
  return [
    ...models.map((model) => `read_verilog -defer -overwrite ${model}`),
    'read_verilog design.v',
    `hierarchy -check -top ${top}`,
    'proc',
    'flatten -wb',
    'opt -keepdc -undriven -nosdff -nodffe',
    'memory -nordff',
    // BLIF cannot tell when a reset acts, so the registers of the other kind are listed before it is written.
    `select -write other-registers.txt ${otherRegisters}`,
    'async2sync',
    'techmap',
    'dffunmap',
    'opt_clean -purge',
    'write_blif design.blif',
    '',
  ].join('\n');
}

function notProved(reason: string, log?: string): ToolError {
  const message = `The device netlist is not proved: ${reason}.`;
  const fix = 'do not use this file; write it again, and report a fault in fsmforge if it fails again';
  return new ToolError({ kind: 'not-proved', message, fix, lines: [] }, log);
}

/** All that the proof takes from a design: none of its logic. */
type Reproved = Pick<Design, 'machine' | 'options'> & {
  readonly circuit: Pick<Circuit, 'clocking' | 'latency'> & Partial<Circuit>;
};

/**
 * Has Yosys read a design's `NAME.TARGET.v` with the family's cell models, and proves what it read against the machine,
 * from the power-up values. A wrong output is a verdict; wrong ports or a wrong clock, reset or enable, a `ToolError`.
 */
export async function reprove(
  design: Reproved,
  deviceVerilog: string,
  yosys: RunYosys,
  signal?: AbortSignal,
): Promise<Verdict> {
  const { machine, circuit, options } = design;
  const models = CELL_MODELS[options.target];
  if (!models) throw new Error(`The target ${options.target} is no device family, so it has no primitives.`);
  const top = /^module ([A-Za-z_][\w$]*)/m.exec(deviceVerilog)?.[1];
  if (top === undefined) throw notProved('it holds no module');

  const unit = circuitUnit(VERILOG_NAMES, { ...machine, ...circuit }, top, machine);
  const reset = unit.reset === undefined ? 'sync' : circuit.clocking.reset;
  const hasMemories = Boolean(circuit.memories?.length) || circuit.ownPorts !== undefined;
  // A block's register has no reset at all, which is no fault.
  const others =
    reset === 'sync' ? registersOf(ASYNC_REGISTERS) : registersOf(SYNC_REGISTERS, hasMemories ? unit.reset : undefined);
  const { log, files } = await yosys(
    script(models, top, others),
    { 'design.v': deviceVerilog, 'dffeas.v': DFFEAS_MODEL },
    ['design.blif', 'other-registers.txt'],
    signal,
  );
  if (files['other-registers.txt'].trim() !== '') throw notProved(`a register's reset is not ${reset}hronous`, log);
  const verdict = verifyClocked(machine, files['design.blif'], unit, circuit, hasMemories);
  if ('fault' in verdict) throw notProved(verdict.fault, log);
  return verdict;
}
