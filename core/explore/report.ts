import type { Cost } from '../circuit/cost.ts';
import { memoryContents } from '../circuit/memories.ts';
import type { Renaming } from '../hdl/scope.ts';
import { counted } from '../formats/findings.ts';
import type { Cube } from '../logic/cube.ts';
import type { Switching } from '../circuit/switching.ts';
import type { WorkingPart } from '../working.ts';
import type { Design } from './design.ts';
import { SYNTH_OPTIONS, type SynthOptions } from './options.ts';

/** The contents of NAME.report.json; docs/output.md describes each key. */
export interface Report extends Cost, Switching {
  readonly formatVersion: 1;
  readonly name: string;
  readonly brams: number;
  readonly memoryBits: number;
  readonly latency: 0 | 1;
  readonly states: number;
  readonly sourceStates: number;
  readonly encoding: string;
  readonly start: string;
  readonly structure: string;
  readonly proven: boolean;
  readonly stoppedEarly: boolean;
  readonly options: SynthOptions;
  readonly baselines: Design['baselines'];
  readonly codes: readonly { readonly state: string; readonly codes: readonly Cube[] }[];
  readonly renamings: readonly (Renaming & { readonly language: 'verilog' | 'vhdl' | 'blif' })[];
  readonly working: readonly WorkingPart[];
  readonly memories: readonly {
    readonly name: string;
    readonly kind: 'block' | 'lut';
    readonly words: number;
    readonly width: number;
    readonly writable: boolean;
  }[];
  /** The names of the memory images and the structure's own files. */
  readonly furtherFiles: readonly string[];
  /** Only if transitions were split: the circuit is then slower than the designer's machine. */
  readonly retimed?: { readonly addedStates: number; readonly note: string };
}

export function retimingNote(addedStates: number): string {
  return `Transitions were split through ${counted(addedStates, 'waiting state')}, so some take more cycles than in the source; the proof is against the split machine.`;
}

function costOf({ logicCells, luts, ffs, depth, estimatedFmaxMHz }: Cost): Cost {
  return { logicCells, luts, ffs, depth, ...(estimatedFmaxMHz === undefined ? {} : { estimatedFmaxMHz }) };
}

/** The options in the order of their table, so that the report's bytes do not depend on how they were given. */
function inTableOrder(options: SynthOptions): SynthOptions {
  const ids = SYNTH_OPTIONS.map(({ id }) => id as keyof SynthOptions);
  return Object.fromEntries(ids.map((id) => [id, options[id]])) as unknown as SynthOptions;
}

export function designReport(
  design: Design,
  name: string,
  renamings: Report['renamings'],
  furtherFiles: readonly string[] = [],
): Report {
  const { machine, circuit, cost, options, baselines, splitTransitions } = design;
  return {
    formatVersion: 1,
    name,
    ...costOf(design.cost),
    brams: cost.brams ?? 0,
    memoryBits: cost.memoryBits ?? 0,
    latency: design.circuit.latency,
    switching: design.switching,
    switchingEstimated: design.switchingEstimated,
    states: design.states,
    sourceStates: machine.states.length,
    encoding: options.encoding,
    start: design.start,
    structure: design.structure,
    // A Design exists only once its circuit has been proved.
    proven: true,
    stoppedEarly: design.stoppedEarly,
    options: inTableOrder(options),
    baselines: { binary: costOf(baselines.binary), oneHot: costOf(baselines.oneHot) },
    codes: machine.states.map((state, index) => ({ state: state.name, codes: design.codes[index] })),
    renamings,
    working: design.working ?? [],
    memories: (circuit.memories ?? []).map((memory) => ({
      name: memory.name,
      kind: memory.registers ? 'block' : 'lut',
      words: 2 ** memoryContents(circuit, memory).address.length,
      width: memory.bits.length,
      writable: memory.write !== undefined,
    })),
    furtherFiles,
    ...(splitTransitions !== undefined && {
      retimed: { addedStates: splitTransitions, note: retimingNote(splitTransitions) },
    }),
  };
}
