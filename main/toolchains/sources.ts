// The modules that a flow can take: a design's two versions, or any Verilog text.
import type { Design } from '../../core/explore/design.ts';
import { circuitUnit } from '../../core/hdl/unit.ts';
import { VERILOG_NAMES } from '../../core/hdl/verilog-names.ts';
import { isSchemeDesign, type SchemeDesign } from '../../core/hierarchy/design/design.ts';
import { anyDesignFiles } from '../../core/hierarchy/design/files.ts';
import { columnCount, type Machine } from '../../core/machine/machine.ts';
import { OptionError } from '../../core/method.ts';
import { DESIGN_FILE, type ImplementRequest, type Source, type TopPort } from './toolchain.ts';
import type { RunYosys } from './yosys.ts';

export type AnyDesign = Design | SchemeDesign;

const specificationOf = (design: AnyDesign): Machine =>
  isSchemeDesign(design) ? { ...design.machine.marked.scheme, states: [], reset: 0, transitions: [] } : design.machine;

export function requireTextbookVersion(design: AnyDesign): void {
  if (isSchemeDesign(design))
    throw new OptionError('a stack machine has no textbook version; compare the flattened scheme, or another model');
}

export function designSource(
  design: AnyDesign,
  name = specificationOf(design).name,
  version: ImplementRequest['version'] = 'optimised',
): Source {
  if (version !== 'optimised' && version !== 'textbook') throw new OptionError('version must be optimised or textbook');
  const mapped = version === 'optimised';
  if (!mapped) requireTextbookVersion(design);
  const wanted = `${name}.${mapped ? design.options.target : 'rtl'}.v`;
  const file = anyDesignFiles(design, name).files.find((one) => one.name === wanted);
  if (!file) throw new Error(`the design has no ${wanted}`);
  const unit = circuitUnit(VERILOG_NAMES, design.circuit, name, specificationOf(design));
  const ports = unit.ports.map((port) => ({ name: port.name, direction: port.direction, width: columnCount([port]) }));
  return { verilog: file.text, top: unit.top, ports, clock: unit.clock, mapped };
}

export interface VerilogText {
  readonly verilog: string;
  readonly target: string;
  /** By default the module that no other uses. */
  readonly top?: string;
  /** By default `clk`, if there is such a port. */
  readonly clock?: string;
  /** Whether it is the family's primitives already. */
  readonly mapped?: boolean;
}

interface YosysModule {
  readonly attributes: { readonly top?: unknown };
  readonly ports: Record<string, { readonly direction: TopPort['direction']; readonly bits: readonly unknown[] }>;
}

function requirePlain(name: string): void {
  if (!/^[A-Za-z_][\w$]*$/.test(name)) throw new OptionError(`'${name}' is no plain Verilog identifier; rename it`);
}

/** Asks Yosys for the top module and its ports. */
export async function textSource(given: VerilogText, yosys: RunYosys, signal?: AbortSignal): Promise<Source> {
  if (given.top !== undefined) requirePlain(given.top);
  const hierarchy = given.top ? `-top ${given.top}` : '-auto-top';
  const script = `read_verilog -sv ${DESIGN_FILE}\nhierarchy ${hierarchy}\ndelete */p:* */c:*\nwrite_json ports.json\n`;
  const { files } = await yosys(script, { [DESIGN_FILE]: given.verilog }, ['ports.json'], signal);
  const { modules } = JSON.parse(files['ports.json']) as { modules: Record<string, YosysModule> };
  const found = Object.entries(modules).find(([, { attributes }]) => attributes.top);
  if (!found) throw new OptionError('the Verilog has no top module');
  const [top, module] = found;
  const ports = Object.entries(module.ports).map(([name, { direction, bits }]) => ({
    name,
    direction,
    width: bits.length,
  }));
  [top, ...ports.map(({ name }) => name)].forEach(requirePlain);
  const clock = ports.find(({ name }) => name === (given.clock ?? 'clk'))?.name;
  if (given.clock && !clock) throw new OptionError(`${top} has no port ${given.clock}`);
  return { verilog: given.verilog, top, ports, clock, mapped: given.mapped ?? false };
}
