import type { Design } from '../../core/explore/design.ts';
import { pinoutDefaults, SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import type { Diagnostic, Place } from '../../core/formats/diagnostic.ts';
import { libraryName } from '../../core/formats/scheme/shelf.ts';
import type { SchemeDesign } from '../../core/hierarchy/design/design.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { resolveOptions } from '../../core/method.ts';
import type { CodeDraft, MachineSource, PathPurpose, ProjectInfo, Run } from '../../main/service/api.ts';
import { call } from '../host.ts';
import type { Application } from './application.svelte.ts';
import { coalesce } from './coalesce.ts';
import type { MachineDocument } from './document.svelte.ts';
import { fileOf, guessKind, SourceReader } from './source-reader.ts';
import type { SourceKind, Trace, ViewId, Workbench } from './workbench.ts';

const DEFAULTS = resolveOptions<SynthOptions>(SYNTH_OPTIONS, {});

/** The machine that the views show. A new one is made whenever another machine opens. */
export class OpenMachine implements Workbench {
  project: ProjectInfo;
  machine = $state.raw<Machine>();
  scheme = $state.raw<Scheme>();
  diagnostics = $state.raw<readonly Diagnostic[]>([]);
  runs = $state.raw<readonly Run[]>([]);
  selectedState = $state<string>();
  trace = $state.raw<Trace>();
  placeToShow = $state.raw<Place>();
  readonly document: MachineDocument;
  readonly #app: Application;
  readonly #reader = new SourceReader();
  #readText = $state<string>();
  #readKind = $state<SourceKind>();
  #chosenRun = $state<number>();
  #loaded = $state.raw<{ run: number; design?: Design; stackDesign?: SchemeDesign }>();
  #replacements: string[] = [];

  readonly #chosenOptions = $derived.by(() => this.source.settings.options);
  readonly #ownDefaults = $derived({ ...DEFAULTS, ...pinoutDefaults((this.scheme ?? this.machine)?.pinout) });
  // One by one, so that reading the text anew does not renew the options.
  readonly #reset = $derived(this.#ownDefaults.reset);
  readonly #resetLevel = $derived(this.#ownDefaults.resetLevel);
  readonly #maxLatency = $derived(this.#ownDefaults.maxLatency);
  readonly options: SynthOptions = $derived({
    ...DEFAULTS,
    reset: this.#reset,
    resetLevel: this.#resetLevel,
    maxLatency: this.#maxLatency,
    ...this.#chosenOptions,
  });
  readonly kind = $derived.by(() => this.#readKind ?? guessKind(this.source, this.project));
  readonly file = $derived.by(() => fileOf(this.source));
  readonly upToDate = $derived.by(() => this.#readText === this.source.text);
  readonly run = $derived(
    this.runs.find(({ id, result }) => result && id === this.#chosenRun) ?? this.runs.find(({ result }) => result),
  );
  readonly #shown = $derived(this.#loaded?.run === this.run?.id ? this.#loaded : undefined);
  readonly design = $derived(this.#shown?.design);
  readonly stackDesign = $derived(this.#shown?.stackDesign);

  constructor(app: Application, project: ProjectInfo, document: MachineDocument) {
    this.#app = app;
    this.project = $state.raw(project);
    this.document = document;
    void this.#read();
  }

  get source(): MachineSource {
    return this.document.source;
  }

  get jobs(): readonly Run[] {
    return this.#app.jobs;
  }

  get view(): ViewId {
    return this.#app.view;
  }

  set view(view: ViewId) {
    this.#app.view = view;
  }

  typeText(text: string): void {
    this.document.edit(text);
    void this.#read();
  }

  replaceText(text: string): void {
    if (text === this.source.text) return;
    if (this.#replacements.length === 0) this.#replacements.push(this.source.text);
    this.#replacements.push(text);
    this.typeText(text);
  }

  async faultOf(text: string): Promise<Diagnostic | undefined> {
    const { diagnostics } = await new SourceReader().read({ ...this.source, text }, this.project, this.options);
    return diagnostics.find(({ severity }) => severity === 'error');
  }

  takeReplacements(): string[] {
    return this.#replacements.splice(0);
  }

  reveal({ file, line, column }: Place & { readonly file?: string }): void {
    const name = this.kind === 'machine' || file === undefined ? undefined : libraryName(file);
    const { id } = this.project.machines.find((entry) => entry.name === name) ?? this.source;
    this.view = 'editor';
    if (id === this.source.id) return void (this.placeToShow = { line, column });
    void this.#app.notices.attempt(async () => {
      await this.#app.openMachine(id);
      if (this.#app.open?.source.id === id) this.#app.open.reveal({ line, column });
    });
  }

  openMachine(id: number): void {
    void this.#app.notices.attempt(() => this.#app.openMachine(id));
  }

  showRun(id: number): void {
    this.#chosenRun = id;
    void this.#loadDesign();
  }

  saveDraft(draft: CodeDraft): void {
    this.document.configure({ draft });
  }

  synthesize(extra: { options?: Partial<SynthOptions>; draft?: CodeDraft } = {}): Promise<void> {
    return this.#queue(() => call('run.start', { ...this.document.address, ...extra }));
  }

  explore(): Promise<void> {
    return this.#queue(() => call('explore.start', this.document.address));
  }

  #queue(start: () => Promise<Run>): Promise<void> {
    return this.#app.notices.attempt(async () => {
      await this.#app.requireSaved();
      await start();
      this.#chosenRun = undefined;
      await this.#app.refresh();
    });
  }

  choosePaths(purpose: PathPurpose): Promise<string[]> {
    return this.#app.choosePaths(purpose);
  }

  notify(message: string, severity?: 'note' | 'error'): void {
    this.#app.notices.add(message, severity);
  }

  resolveConflict(keep: 'mine' | 'theirs'): void {
    const theirs = this.document.conflict;
    if (!theirs) return;
    this.document.rebase(theirs);
    if (keep === 'theirs') this.replaceText(theirs.text);
    void this.document.flush();
  }

  /** Takes in what this window or another changed, but never over an unsaved edit. */
  async refresh(): Promise<void> {
    const { document, source: before } = this;
    const wasSaved = document.isSaved;
    const [stored, runs] = await Promise.all([
      call('machine.read', document.address),
      call('run.list', document.address),
    ]);
    // A run that has not changed keeps its object, so that views do not draw it anew.
    const known = Object.fromEntries(this.runs.map((run) => [run.id, run]));
    this.runs = runs.map((run) => (JSON.stringify(run) === JSON.stringify(known[run.id]) ? known[run.id] : run));
    void this.#loadDesign();
    if (wasSaved && this.source === before) {
      if (JSON.stringify(stored.settings) !== JSON.stringify(before.settings))
        document.source = { ...before, settings: stored.settings };
      if (stored.revision !== before.revision) {
        document.rebase(stored);
        this.replaceText(stored.text);
      }
    }
    if (stored.name !== this.source.name) document.source = { ...this.source, name: stored.name };
    if (this.#reader.isOutdated(this.source, this.project, this.options)) void this.#read();
  }

  readonly #read = coalesce(() =>
    this.#app.notices.attempt(async () => {
      const { source } = this;
      const reading = await this.#reader.read(source, this.project, this.options);
      if (source.text !== this.source.text) return;
      this.diagnostics = reading.diagnostics;
      this.#readText = reading.kind && source.text;
      if (!reading.kind) return;
      this.#readKind = reading.kind;
      this.machine = reading.machine;
      this.scheme = reading.scheme;
    }),
  );

  readonly #loadDesign = coalesce(() =>
    this.#app.notices.attempt(async () => {
      const { run } = this;
      if (!run || run.id === this.#loaded?.run) return;
      const request = { project: this.project.project, run: run.id };
      this.#loaded = run.result?.scheme?.stack
        ? { run: run.id, stackDesign: await call('run.stackDesign', request) }
        : { run: run.id, design: await call('run.design', request) };
    }),
  );
}
