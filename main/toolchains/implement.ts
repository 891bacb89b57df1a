import type { Design } from '../../core/explore/design.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import { isSchemeDesign } from '../../core/hierarchy/design/design.ts';
import { resolveFlowOptions } from './options.ts';
import { planProject, type Project } from './project.ts';
import { reprove } from './reproof.ts';
import { withinRouteLimit } from './route-limit.ts';
import { runProject } from './run-project.ts';
import { designSource, textSource, type AnyDesign, type VerilogText } from './sources.ts';
import {
  ToolError,
  type FlowOptions,
  type ImplementControl,
  type Implementation,
  type ImplementRequest,
  type RunStep,
  type Source,
} from './toolchain.ts';
import { chooseToolchain, runnerOf } from './toolchains.ts';
import { findYosys } from './yosys.ts';

export { TOOLCHAINS } from './toolchains.ts';

function designProject(
  design: AnyDesign,
  name: string | undefined,
  version: ImplementRequest['version'],
  options: FlowOptions,
): Project {
  const toolchain = chooseToolchain(design.options.target, options.toolchain, options.toolPath);
  return planProject(designSource(design, name, version), toolchain, options);
}

function runnerFor({ toolchain, plan }: Project, { toolPath }: FlowOptions): RunStep {
  return runnerOf(
    toolchain,
    toolPath,
    plan.steps.map(({ program }) => program),
  );
}

/** Throws `ToolError` unless the device netlist, as Yosys reads it with the family's models, meets the machine. */
export async function requireReproof(
  design: Design,
  verilog: string,
  toolPath = '',
  signal?: AbortSignal,
): Promise<void> {
  const yosys = await findYosys(toolPath);
  const verdict = await reprove(design, verilog, yosys, signal);
  if (verdict.proven) return;
  throw new ToolError({
    kind: 'not-proved',
    message: `the ${design.options.target} netlist does not meet the machine, so it went no further`,
    fix: 'this is a fault in fsmforge; please report it, with the input and the command',
    lines: [`${verdict.output} is not ${verdict.wanted} after the inputs ${verdict.inputs.join(' ')}`],
  });
}

/** Places and routes a design, a flat one after proving its device netlist again. Throws `ToolError` if there is no result. */
export async function implement(
  design: AnyDesign,
  { folder, name, version, ...given }: ImplementRequest = {},
  control: ImplementControl = {},
): Promise<Implementation> {
  const options = resolveFlowOptions(given);
  const project = designProject(design, name, version, options);
  const run = runnerFor(project, options);
  const { mapped, verilog } = project.job;
  const reproved = mapped && !isSchemeDesign(design);
  return withinRouteLimit(options.routeLimit, control, async (limited) => {
    if (reproved) {
      limited.onLog?.('Proving the device netlist again, as Yosys reads it');
      await requireReproof(design, verilog, options.toolPath, limited.signal);
    }
    return { ...(await runProject(project, run, folder, limited)), reproved };
  });
}

/** The same flow for any Verilog, of which nothing is proved. */
export async function implementVerilog(
  text: VerilogText,
  { folder, ...given }: Omit<ImplementRequest, 'name' | 'version'> = {},
  control: ImplementControl = {},
): Promise<Implementation> {
  const options = resolveFlowOptions(given);
  const toolchain = chooseToolchain(text.target, options.toolchain, options.toolPath);
  return withinRouteLimit(options.routeLimit, control, async (limited) => {
    const source = await textSource(text, await findYosys(options.toolPath), limited.signal);
    const project = planProject(source, toolchain, options);
    return { ...(await runProject(project, runnerFor(project, options), folder, limited)), reproved: false };
  });
}

/** The files of a flow, to run elsewhere with `run.sh` or `run.bat`. No tool need be installed. */
export function exportProject(design: AnyDesign, request: ImplementRequest = {}): OutputFile[] {
  const { name, version, ...given } = { ...request, folder: undefined };
  return designProject(design, name, version, resolveFlowOptions(given)).files;
}

const NO_LOGIC: Source = { verilog: '', top: 'top', ports: [], mapped: true };

/** Finds wrong options and missing tools before a long search. Gives the toolchain's id and the names in its folder. */
export function checkFlow(
  target: string,
  given: Partial<FlowOptions>,
  willRun = true,
): { toolchain: string; files: string[]; results: readonly string[] } {
  const options = resolveFlowOptions(given);
  const project = planProject(NO_LOGIC, chooseToolchain(target, options.toolchain, options.toolPath), options);
  if (willRun) runnerFor(project, options);
  return { toolchain: project.toolchain.id, files: project.files.map(({ name }) => name), results: project.results };
}
