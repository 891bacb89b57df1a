// Places and routes a circuit for a comparison, in which no failure may end the other rows.
import type { Figures } from '../../core/reports/read-report.ts';
import type { RtlSize } from '../../core/rtl/size.ts';
import { ICE40 } from '../toolchains/ice40.ts';
import { dieOf, findIce40Part, ICE40_CAPACITY } from '../toolchains/ice40-parts.ts';
import { checkFlow, implementVerilog } from '../toolchains/implement.ts';
import { ToolError, type FlowOptions } from '../toolchains/toolchain.ts';
import type { CompareOptions } from './options.ts';
import type { Circuit } from './tasks.ts';

export interface Routing {
  readonly figures?: Figures;
  readonly seconds?: number;
  readonly overflows?: boolean;
  readonly note?: string;
}

const BRAM_BITS = 4096;
/** The estimate must pass the part by this factor before the tools are spared the trial. */
const MARGIN = 1.5;

function flowOf({
  toolchain,
  part,
  package: pack,
  placerSeed,
  routeLimit,
  toolPath,
  clockMhz,
}: CompareOptions): Partial<FlowOptions> {
  return { toolchain, part, package: pack, placerSeed, routeLimit, toolPath, clockMhz };
}

export function partOf(options: CompareOptions): { part: string; cells: number; brams: number } {
  const { part } = findIce40Part(options.part || ICE40.defaultPart, options.package);
  return { part, ...ICE40_CAPACITY[dieOf(part)] };
}

/** Why nothing can be routed, if a tool is missing. Wrong options are thrown. */
export function missingTools(options: CompareOptions): string | undefined {
  try {
    checkFlow(ICE40.target, flowOf(options));
    return undefined;
  } catch (error) {
    if (error instanceof ToolError) return `${error.fault.message}; ${error.fault.fix}`;
    throw error;
  }
}

/** The limit that a circuit passes, by its estimate. If the tools can have the last word, only one passed by far. */
export function overflowOf(size: RtlSize, options: CompareOptions, willRoute: boolean): string | undefined {
  const { part, cells, brams } = partOf(options);
  const margin = willRoute ? MARGIN : 1;
  if (size.cells > margin * cells) return `it needs about ${size.cells} logic cells, and the ${part} has ${cells}`;
  if (size.memoryBits > margin * (brams * BRAM_BITS + cells))
    return `it needs ${size.memoryBits} bits of memory, and the block RAM of the ${part} has ${brams * BRAM_BITS}`;
  return undefined;
}

/** The resources of which nextpnr's table shows too few. */
function shortages(log: string, part: string): string {
  const names: Record<string, string> = { LC: 'logic cells', RAM: 'block RAMs' };
  return [...log.matchAll(/ICESTORM_(LC|RAM): *(\d+)\/ *(\d+)/g)]
    .filter(([, , needed, limit]) => Number(needed) > Number(limit))
    .map(([, kind, needed, limit]) => `it needs ${needed} ${names[kind]}, and the ${part} has ${limit}`)
    .join('; ');
}

export async function route(
  { verilog, top }: Pick<Circuit, 'verilog' | 'top'>,
  options: CompareOptions,
  signal?: AbortSignal,
): Promise<Routing> {
  const began = performance.now();
  try {
    const text = { verilog, target: ICE40.target, top };
    const { figures } = await implementVerilog(text, flowOf(options), { signal });
    return { figures, seconds: (performance.now() - began) / 1000 };
  } catch (error) {
    if (signal?.aborted) return { note: 'not routed: cancelled' };
    if (!(error instanceof ToolError)) throw error;
    const { kind, message, lines } = error.fault;
    if (kind === 'out-of-time') return { note: `not routed within the limit of ${options.routeLimit} s` };
    if (kind !== 'does-not-fit') return { note: ['not routed', message, ...lines.slice(0, 1)].join(': ') };
    const { part, cells } = partOf(options);
    return {
      overflows: true,
      note: shortages(error.log, part) || `it cannot be placed in the ${cells} cells of the ${part}`,
    };
  }
}
