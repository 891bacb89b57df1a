import type { Design } from '../../core/explore/design.ts';
import type { SynthOptions } from '../../core/explore/options.ts';
import type { Diagnostic, Place } from '../../core/formats/diagnostic.ts';
import type { SchemeDesign } from '../../core/hierarchy/design/design.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import type { Machine } from '../../core/machine/machine.ts';
import type { CodeDraft, MachineSource, PathPurpose, ProjectInfo, Run } from '../../main/service/api.ts';

export type ViewId =
  | 'editor'
  | 'diagram'
  | 'hypergraph'
  | 'map'
  | 'report'
  | 'simulator'
  | 'hdl'
  | 'toolchain'
  | 'explore'
  | 'working'
  | 'memory'
  | 'templates';

/** A library is checked and drawn as part of the first scheme that imports it. */
export type SourceKind = 'machine' | 'scheme' | 'library';

/** An input sequence for the simulator, perhaps one on which a circuit fails. */
export interface Trace {
  readonly title: string;
  readonly inputs: readonly string[];
  readonly fault?: { readonly output: string; readonly wanted: 0 | 1 };
}

/** What every view gets, as its `workbench` property. All of it is reactive; large values are replaced, never changed. */
export interface Workbench {
  readonly project: ProjectInfo;
  /** The open machine, with its text as it stands in the editor. */
  readonly source: MachineSource;
  readonly kind: SourceKind;
  /** What the text last meant; absent if it has never been readable. A graph-scheme has one if it flattens. */
  readonly machine: Machine | undefined;
  readonly scheme: Scheme | undefined;
  /** The name that places in this text carry; those in a library carry another. */
  readonly file: string;
  /** Whether `machine` and `scheme` come from the present text, and not from one before an error or an edit. */
  readonly upToDate: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly options: SynthOptions;
  /** The open machine's runs, the latest first. */
  readonly runs: readonly Run[];
  /** The project's runs and explorations that are queued or running, with their progress. */
  readonly jobs: readonly Run[];
  /** The run that the views show, by default the latest with a result, and its design once that is loaded. */
  readonly run: Run | undefined;
  readonly design: Design | undefined;
  /** In place of `design`, if the run built a stack machine. */
  readonly stackDesign: SchemeDesign | undefined;
  /** By name, so that it means the same in a design of an earlier revision. */
  selectedState: string | undefined;
  /** What the simulator should open. */
  trace: Trace | undefined;
  view: ViewId;
  /** What `reveal` asked for, until the editor has shown it. */
  placeToShow: Place | undefined;

  /** An edit from the editor itself. */
  typeText(text: string): void;
  /** The texts that came from outside the editor since it last asked, each a step of its history. */
  takeReplacements(): string[];
  /** An edit from outside the editor. It is saved, and can be undone, like any other. */
  replaceText(text: string): void;
  /** The first error that the open machine would have with another text. */
  faultOf(text: string): Promise<Diagnostic | undefined>;
  /** Shows a place in the editor. If its file is another entry of the project, that is opened. */
  reveal(place: Place & { readonly file?: string }): void;
  openMachine(id: number): void;
  showRun(id: number): void;
  saveDraft(draft: CodeDraft): void;
  synthesize(extra?: { options?: Partial<SynthOptions>; draft?: CodeDraft }): Promise<void>;
  explore(): Promise<void>;
  /** A native dialog, or the interface's own. No paths if the user cancelled. */
  choosePaths(purpose: PathPurpose): Promise<string[]>;
  notify(message: string, severity?: 'note' | 'error'): void;
}
