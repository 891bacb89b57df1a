import type { Cost } from '../../circuit/cost.ts';
import { memoryContents } from '../../circuit/memories.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../explore/options.ts';
import type { Report } from '../../explore/report.ts';
import type { Sizes } from '../../structures/templates/kind.ts';
import type { SchemeProof } from '../proof/prove-scheme.ts';
import type { Marking } from '../scheme.ts';
import type { SchemeDesign, StackFigures } from './design.ts';
import type { NamedReload } from './reload.ts';
import type { SchemeTour } from './tour.ts';

type AsInAnyReport = 'formatVersion' | 'name' | 'brams' | 'memoryBits' | 'latency' | 'states' | 'encoding';
type AlsoAsInAnyReport =
  'structure' | 'proven' | 'stoppedEarly' | 'options' | 'codes' | 'renamings' | 'working' | 'memories' | 'furtherFiles';

/** The contents of a stack machine's NAME.report.json; docs/stack-machines.md describes its own keys. */
export interface SchemeReport extends Omit<Cost, AsInAnyReport>, Pick<Report, AsInAnyReport | AlsoAsInAnyReport> {
  readonly marking: Marking;
  readonly modules: number;
  readonly stack: StackFigures;
  readonly cyclesPerOperation: number;
  readonly proof: SchemeProof;
  /** The numbers that the ports `bind_module` and `bind_version` take are the places in these lists. */
  readonly bindings: readonly { readonly module: string; readonly versions: readonly string[] }[];
  readonly templates: readonly { readonly module: string; readonly sizes: Sizes; readonly writes: number }[];
  readonly reloads: readonly Pick<NamedReload, 'name' | 'proof'>[];
  readonly bench: {
    readonly cycles: number;
    readonly taken: number;
    readonly transitions: number;
    readonly overflows: boolean;
  };
}

interface Delivery {
  readonly name: string;
  readonly tour: SchemeTour;
  readonly furtherFiles: readonly string[];
  readonly reloads: readonly NamedReload[];
}

export function schemeReport(
  design: SchemeDesign,
  { name, tour, furtherFiles, reloads }: Delivery,
  renamings: Report['renamings'],
): SchemeReport {
  const { machine, circuit, options, cost } = design;
  const { scheme, states, marking } = machine.marked;
  const ids = SYNTH_OPTIONS.map(({ id }) => id as keyof SynthOptions);
  return {
    formatVersion: 1,
    name,
    ...cost,
    brams: cost.brams ?? 0,
    memoryBits: cost.memoryBits ?? 0,
    latency: circuit.latency,
    states: machine.kept.length + Number(machine.canOverflow),
    encoding: options.encoding,
    structure: design.structure,
    marking,
    modules: scheme.modules.length,
    stack: design.stack,
    cyclesPerOperation: design.cyclesPerOperation,
    // A SchemeDesign exists only once its circuit has been proved.
    proven: true,
    proof: design.proof,
    stoppedEarly: design.stoppedEarly,
    options: Object.fromEntries(ids.map((id) => [id, options[id]])) as unknown as SynthOptions,
    bindings: scheme.virtuals.map((virtual) => ({
      module: virtual.name,
      versions: virtual.versions.map((version) => version.name),
    })),
    templates: design.bodies.map(({ module, program }) => ({
      module: scheme.modules[module].name,
      sizes: program.template.sizes,
      writes: program.load.length,
    })),
    reloads: reloads.map((reload) => ({ name: reload.name, proof: reload.proof })),
    bench: { cycles: tour.steps.length, taken: tour.transitions, transitions: tour.moves, overflows: tour.overflows },
    codes: design.codes.map((code, state) => ({ state: states[state].name, codes: code === null ? [] : [code] })),
    renamings,
    working: design.working,
    memories: (circuit.memories ?? []).map((memory) => ({
      name: memory.name,
      kind: memory.registers ? 'block' : 'lut',
      words: memoryContents(circuit, memory).columns[0].length,
      width: memory.bits.length,
      writable: true,
    })),
    furtherFiles,
  };
}
