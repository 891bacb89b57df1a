// What an adapter gives, and what a run takes and yields. An adapter only describes its flow, as files and commands;
// finding the programs, running them, cancelling and naming faults are the same for all.
import type { OutputFile } from '../../core/explore/files.ts';
import type { Method } from '../../core/method.ts';
import type { Figures } from '../../core/reports/read-report.ts';

/** In every project. Files have fixed names and steps run in their folder, so no path ever enters a script. */
export const DESIGN_FILE = 'design.v';

/** Ends a Yosys script. A recent `flatten` leaves a cell as a note of each instance, which an older nextpnr tries to place. */
export const WRITE_NETLIST = ['delete t:$scopeinfo', 'stat', 'write_json netlist.json'];

export interface TopPort {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly width: number;
}

/** One module to be placed and routed. */
export interface Source {
  readonly verilog: string;
  /** Like the ports' names, a plain Verilog identifier, which may hold `$`. */
  readonly top: string;
  readonly ports: readonly TopPort[];
  /** The clock's port, if there is one. */
  readonly clock?: string;
  /** Whether it is the family's primitives, which the flow must leave alone. If not, the tool synthesises it. */
  readonly mapped: boolean;
}

/** A source with every option settled. */
export interface Job extends Source {
  /** The part and the package hold only letters, digits and `_.+-`. */
  readonly part: string;
  /** Empty where the part's name includes it, or where the user named a part but no package. */
  readonly package: string;
  readonly clockMhz: number;
  readonly placerSeed: number;
  /** The project's copy of the user's constraint file, such as `pins.xdc`. Without one, measure out of context. */
  readonly pinsFile?: string;
}

export interface Step {
  /** One of the toolchain's `programs`. */
  readonly program: string;
  readonly args: readonly string[];
}

/** Logic put around a machine that has more ports than the part has pins. */
export interface Wrapper {
  readonly how: string;
  readonly figures: Figures;
}

export interface Plan {
  /** Scripts and constraints. `DESIGN_FILE` and the `pinsFile` are added for every flow. */
  readonly files: readonly OutputFile[];
  /** The output of each is kept as `PROGRAM.log`. */
  readonly steps: readonly Step[];
  /** The files for `readReport`; a later one's figures win. One that is absent or cut off is a fault. */
  readonly reports: readonly string[];
  readonly bitstream?: string;
  /** The package, if the adapter chose it. */
  readonly package?: string;
  readonly wrapper?: Wrapper;
  /** What the user should know to read the figures, such as how ports were treated. */
  readonly notes?: readonly string[];
}

/** Runs a step in a folder, hands on its output as it comes, and gives the exit code. */
export type RunStep = (
  step: Step,
  folder: string,
  onOutput: (text: string) => void,
  signal?: AbortSignal,
) => Promise<number>;

export interface Toolchain extends Method {
  /** The id of its device family in `TARGETS`. */
  readonly target: string;
  /** Without `.exe` or `.bat`. Only those that a plan uses must be there. */
  readonly programs: readonly string[];
  /** Where to look after PATH. `*` stands for any part of a name, the highest version first; `~` is the home folder. */
  readonly installFolders: Partial<Record<'linux' | 'darwin' | 'win32', readonly string[]>>;
  /** The mend for a missing program, such as "install Vivado". */
  readonly installHint: string;
  readonly defaultPart: string;
  /** For `defaultPart`; empty where the part's name includes it. */
  readonly defaultPackage: string;
  /** Of the user's constraint file, such as `.xdc`. */
  readonly pinsEnding: string;
  /** Each matches one line of a log. The first two are tried only on a step that failed. */
  readonly signs: { readonly licence?: RegExp; readonly doesNotFit: RegExp; readonly timing: RegExp };
  /** Pure. Throws `OptionError` for a part or package that it knows to be wrong. */
  readonly plan: (job: Job) => Plan;
  /** Whether the tests run its real programs, and not stand-ins. */
  readonly runForReal?: boolean;
  /** Whether its programs come with fsmforge, as WebAssembly. */
  readonly builtIn?: boolean;
}

export interface FlowOptions {
  /** An id in `TOOLCHAINS`, or `auto`: the first for the target that is installed. */
  readonly toolchain: string;
  /** Empty for the toolchain's default, like `package`. */
  readonly part: string;
  readonly package: string;
  readonly clockMhz: number;
  readonly placerSeed: number;
  /** Seconds for all the tools of one run; 0 for none. */
  readonly routeLimit: number;
  /** The path of the user's constraint file; empty for none. */
  readonly constraints: string;
  /** Folders to search before PATH, separated as in PATH. */
  readonly toolPath: string;
}

export interface ImplementRequest extends Partial<FlowOptions> {
  /** Where the project, logs, reports and bitstream stay. Without it, a temporary folder is used and removed. */
  readonly folder?: string;
  /** As for `designFiles`. */
  readonly name?: string;
  /** `textbook` is the readable RTL through the tool's ordinary synthesis. By default `optimised`. */
  readonly version?: 'optimised' | 'textbook';
}

export interface ImplementControl {
  /** Ends the tools and all that they started; the run then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets each line of the log as it comes, without its ending. */
  readonly onLog?: (line: string) => void;
}

export type FaultKind =
  | 'missing-tool'
  | 'licence'
  | 'does-not-fit'
  | 'timing'
  | 'cut-off-report'
  | 'not-proved'
  | 'out-of-time'
  | 'tool-failed';

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
  readonly fix: string;
  /** The lines of the log that show it. */
  readonly lines: readonly string[];
}

/** A routed design. Plain data, safe to store as JSON. */
export interface Implementation {
  readonly toolchain: string;
  readonly part: string;
  readonly package: string;
  readonly clockMhz: number;
  readonly placerSeed: number;
  /** Without the wrapper's cells. There is no `fmaxMHz` if no path leads from a register to a register. */
  readonly figures: Figures;
  readonly pins: 'constrained' | 'out-of-context' | 'wrapped';
  readonly wrapper?: Wrapper;
  /** Whether Yosys read the device netlist back and it was proved again; only the optimised version is. */
  readonly reproved: boolean;
  /** Present if the design misses its clock. The figures still hold, so this is no exception. */
  readonly timingFault?: Fault;
  readonly notes: readonly string[];
  /** The bitstream's path, if the flow makes one and the request names a folder. */
  readonly bitstream?: string;
  readonly log: string;
}

export function formatFault({ message, lines, fix }: Fault): string {
  return [message, ...lines.map((line) => `  | ${line}`), `  fix: ${fix}`].join('\n');
}

/** A flow gave no result. */
export class ToolError extends Error {
  override readonly name = 'ToolError';
  readonly fault: Fault;
  readonly log: string;

  constructor(fault: Fault, log = '') {
    super(formatFault(fault));
    this.fault = fault;
    this.log = log;
  }
}
