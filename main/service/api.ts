// The one typed API between the interface and the service. Both hosts carry it; every value is plain JSON.
import type { Cost } from '../../core/circuit/cost.ts';
import type { Design } from '../../core/explore/design.ts';
import type { Entry } from '../../core/explore/explore.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import type { Diagnostic } from '../../core/formats/diagnostic.ts';
import type { SchemeDesign, StackFigures } from '../../core/hierarchy/design/design.ts';
import type { Marking } from '../../core/hierarchy/scheme.ts';
import type { Method, OptionSpec } from '../../core/method.ts';
import type { Fault, FlowOptions, Implementation, ImplementRequest } from '../toolchains/toolchain.ts';
import type { ProblemCalls } from './api-problems.ts';
import type { TemplateCalls } from './api-templates.ts';

export interface AppInfo {
  readonly version: string;
  readonly examples: readonly { readonly file: string; readonly title: string; readonly summary: string }[];
  /** Project files, the latest first. */
  readonly recent: readonly string[];
  /** The project named on the command line, else the last one that was open. */
  readonly startProject?: string;
  readonly preferences: Preferences;
}

/** What belongs to the user and not to a project. */
export type Preferences = Readonly<Record<string, string>>;

export interface MachineEntry {
  readonly id: number;
  readonly name: string;
  /** The id of a readable row of FORMATS. */
  readonly format: string;
  /** The id of its latest revision. */
  readonly revision: number;
  /** Its latest run that has a result. */
  readonly latest?: Run;
  /** In a project's list, for a library: the graph-schemes that import it, directly or not. */
  readonly libraryOf?: readonly number[];
}

export interface ProjectInfo {
  /** The file's absolute path, which names the project in every call. */
  readonly project: string;
  readonly name: string;
  readonly machines: readonly MachineEntry[];
  /** The runs that are queued or running. */
  readonly active: readonly Run[];
  readonly unsaved?: Unsaved;
}

/** Results that wait in the service until the project can be written, and what is in their way. */
export interface Unsaved {
  readonly results: number;
  readonly failure: Failure;
}

/** Codes chosen by hand, by state name. */
export interface CodeDraft {
  readonly codes: readonly { readonly state: string; readonly code: string; readonly pinned: boolean }[];
}

export interface MachineSettings {
  readonly options: Partial<SynthOptions>;
  readonly draft?: CodeDraft;
}

export interface MachineSource extends MachineEntry {
  readonly text: string;
  readonly settings: MachineSettings;
}

export interface Revision {
  readonly id: number;
  /** Milliseconds since 1970, as are all times here. */
  readonly savedAt: number;
  /** Whether it lost against an edit from another window, and was kept only so that nothing is lost. */
  readonly conflicted: boolean;
}

export type SaveOutcome =
  | { readonly saved: true; readonly revision: number }
  /** Another window saved first. Ours is kept as a conflicted revision; theirs stays current. */
  | { readonly saved: false; readonly theirs: MachineSource };

/** A cancelled run has a result too, if it had begun. */
export type RunStatus = 'queued' | 'running' | 'done' | 'cancelled' | 'failed' | 'interrupted';

/** How a graph-scheme was built. */
export interface SchemeFigures {
  /** The id of a stack model, or `flattened`. */
  readonly model: string;
  readonly marking: Marking;
  readonly cyclesPerOperation?: number;
  /** Only for a stack machine. */
  readonly stack?: StackFigures;
}

/** One row of a graph-scheme's exploration. It has a cost unless it declined. */
export interface ModelEntry extends SchemeFigures {
  readonly cost?: Cost;
  readonly onFront: boolean;
  readonly declined?: string;
}

export interface RunResult extends Cost {
  readonly brams: number;
  readonly memoryBits: number;
  readonly states: number;
  /** Left out if 0. */
  readonly latency?: 0 | 1;
  /** A stack machine has none: skip it in sums and comparisons. */
  readonly baselines?: Design['baselines'];
  readonly scheme?: SchemeFigures;
}

/** A run without its circuit: small enough to list by the thousand. */
export interface Run {
  readonly id: number;
  readonly machine: number;
  readonly revision: number;
  /** An exploration has no result of its own: each design of its front is a run, with it as the `parent`. */
  readonly explores?: true;
  readonly parent?: number;
  readonly options: SynthOptions;
  readonly status: RunStatus;
  readonly queuedAt: number;
  readonly seconds?: number;
  /** Whether the machine's text, or a library's, differs by now from the one that this run read. */
  readonly stale: boolean;
  readonly progress?: { readonly fraction: number; readonly best?: Cost };
  readonly result?: RunResult;
  readonly failure?: Failure;
}

export interface Failure {
  readonly message: string;
  readonly diagnostics?: readonly Diagnostic[];
  /** If a tool is the cause. */
  readonly fault?: Fault;
}

/** What a project may hold of a flow's options. Paths decide what is run and read, so they are never among them. */
export type FlowSettings = Omit<FlowOptions, 'constraints' | 'toolPath'>;
export type Version = NonNullable<ImplementRequest['version']>;

export interface FlowResult extends Pick<Implementation, 'figures'>, Partial<Omit<Implementation, 'figures' | 'log'>> {
  /** The name to save it under. */
  readonly bitstream?: string;
}

/** A design placed and routed by a toolchain, here or, if it has `reports`, elsewhere. */
export interface FlowRun extends Pick<Run, 'id' | 'machine' | 'status' | 'queuedAt' | 'seconds' | 'stale' | 'failure'> {
  /** The run that found the design. */
  readonly parent: number;
  readonly options: Partial<FlowSettings> & {
    readonly version: Version;
    /** The names of files, without their folders. */
    readonly pinsFile?: string;
    readonly reports?: readonly string[];
  };
  readonly result?: FlowResult;
}

export interface ToolchainInfo extends Method {
  readonly target: string;
  readonly defaultPart: string;
  readonly defaultPackage: string;
  readonly pinsEnding: string;
  readonly installHint: string;
  /** Whether fsmforge's tests run the real tools, and not stand-ins. */
  readonly runForReal: boolean;
  /** One that was not found has no path. */
  readonly programs: readonly { readonly name: string; readonly path?: string }[];
}

export type FormField =
  | OptionSpec
  | (Method & { readonly kind: 'number'; readonly default: number; readonly min: number; readonly max: number });

export interface Tools {
  readonly toolchains: readonly ToolchainInfo[];
  /** The table of `FlowSettings`. */
  readonly options: readonly FormField[];
}

export interface Upload {
  readonly name: string;
  readonly base64: string;
}

export interface ImportOutcome {
  readonly added: readonly MachineEntry[];
  readonly refused: readonly (Failure & { readonly file: string })[];
}

export interface ExportOutcome {
  readonly files: number;
  /** What the project holds and an export does not, as in `2 toolchain runs and 1 template`. */
  readonly leftOut?: string;
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
}

export interface InProject {
  readonly project: string;
}
interface OfMachine extends InProject {
  readonly machine: number;
}
interface OfRun extends InProject {
  readonly run: number;
}
interface FlowRequest extends OfRun {
  readonly options?: Partial<FlowSettings>;
  readonly version?: Version;
  /** The path of a constraint file. */
  readonly constraints?: string;
}
type Nothing = Record<string, never>;

/** Each call's request and answer. */
export interface Calls extends TemplateCalls, ProblemCalls {
  'app.info': [Nothing, AppInfo];
  'app.prefer': [{ key: string; value: string }, null];
  /** For choosing a place where there is no native dialog. Without a path, the working folder. */
  'app.listFolder': [{ path?: string }, FolderListing];

  /** Without a path, a new file in the user's data folder. Never overwrites. */
  'project.create': [{ path?: string }, ProjectInfo];
  /** Also serves to read an open project again. */
  'project.open': [{ path: string }, ProjectInfo];
  /** Machine files, and folders of them, on the service's disk. */
  'project.importPaths': [InProject & { paths: string[] }, ImportOutcome];
  'project.importFiles': [InProject & { files: Upload[] }, ImportOutcome];
  'project.export': [InProject & { folder: string }, ExportOutcome];

  /** A name that is taken gets a number. */
  'machine.create': [InProject & { name: string; format: string; text: string }, MachineEntry];
  'machine.addExample': [InProject & { file: string }, MachineEntry];
  'machine.read': [OfMachine, MachineSource];
  /** `base` is the revision that the edit began from. */
  'machine.save': [OfMachine & { base: number; text: string }, SaveOutcome];
  /** Replaces only the given settings. */
  'machine.configure': [OfMachine & { settings: Partial<MachineSettings> }, null];
  'machine.rename': [OfMachine & { name: string }, MachineEntry];
  'machine.remove': [OfMachine, null];
  'machine.revisions': [OfMachine, Revision[]];
  'machine.revisionText': [OfMachine & { revision: number }, string];

  /** With the machine's saved options, then these. With `draft`, the `user` encoding on those codes. */
  'run.start': [OfMachine & { options?: Partial<SynthOptions>; draft?: CodeDraft }, Run];
  'run.cancel': [OfRun, null];
  'run.remove': [OfRun, null];
  /** The latest first. */
  'run.list': [OfMachine, Run[]];
  'run.design': [OfRun, Design];
  /** For a run whose result has a stack. */
  'run.stackDesign': [OfRun, SchemeDesign];
  'run.files': [OfRun, OutputFile[]];
  'run.export': [OfRun & { folder: string }, { files: number }];

  /** With the machine's saved options, then these. `run.cancel` stops it, and `run.remove` removes it with its front. */
  'explore.start': [OfMachine & { options?: Partial<SynthOptions> }, Run];
  /** The latest first. */
  'explore.list': [OfMachine, Run[]];
  'explore.entries': [OfRun, Entry[]];
  /** The entries of a graph-scheme's exploration. */
  'explore.models': [OfRun, ModelEntry[]];

  /** Searches first in the folders of the preference `toolPath`, as every flow does. */
  'flow.tools': [Nothing, Tools];
  /** `run` is the one that found the design, here and in the next two. */
  'flow.start': [FlowRequest, FlowRun];
  /** Makes a folder of its own in the given one. */
  'flow.export': [FlowRequest & { folder: string }, { folder: string; files: number }];
  'flow.readReports': [OfRun & { version?: Version; files: Upload[] }, FlowRun];
  /** The latest first. `run.remove` removes one. */
  'flow.list': [OfMachine, FlowRun[]];
  'flow.cancel': [OfRun, null];
  /** The log so far, without its first `from` characters. */
  'flow.log': [OfRun & { from?: number }, string];
  'flow.bitstream': [OfRun, Upload];
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Calls[Name][0];
export type AnswerOf<Name extends CallName> = Calls[Name][1];

/** How an answer travels: errors do not cross processes with their contents. */
export type Reply<Answer = unknown> = { readonly answer: Answer } | { readonly failure: Failure };

export type ServiceEvent =
  | (InProject & { readonly kind: 'run'; readonly run: Run })
  /** A result could not be stored, and was given up. */
  | (InProject & { readonly kind: 'lost'; readonly failure: Failure })
  /** Machines or runs were added, changed or removed, perhaps by another window or process. */
  | (InProject & { readonly kind: 'changed' });

/** What a host needs of the service. `call` checks the name and the request, and never rejects. */
export interface Service {
  call(name: string, request: unknown): Promise<Reply>;
  subscribe(listener: (event: ServiceEvent) => void): () => void;
  close(): Promise<void>;
}

export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'new-machine'
  | 'import-files'
  | 'import-folder'
  | 'export-project'
  | 'synthesize'
  | 'synthesize-all'
  | 'cancel'
  | 'toggle-theme'
  | 'shortcuts';

export type PathPurpose =
  'new-project' | 'open-project' | 'import-files' | 'import-folder' | 'export-folder' | 'constraints';

/** What the interface needs of its host. */
export interface Host {
  send(name: CallName, request: unknown): Promise<Reply>;
  onEvent(listener: (event: ServiceEvent) => void): void;
  /** Tells when the service is lost and found again. */
  onConnection(listener: (connected: boolean) => void): void;
  /** Only on the desktop. */
  readonly native?: {
    /** No paths if the user cancelled. */
    choosePaths(purpose: PathPurpose): Promise<string[]>;
    /** The path of a dropped file or folder. */
    pathOf(file: object): string;
    onMenu(listener: (command: MenuCommand) => void): void;
    /** A project or a machine file from the recent list, the command line or the file manager. */
    onOpen(listener: (path: string) => void): void;
  };
}
