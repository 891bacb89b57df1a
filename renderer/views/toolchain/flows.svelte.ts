import { counted } from '../../../core/formats/findings.ts';
import type { FlowRun, FlowSettings, Tools, Version } from '../../../main/service/api.ts';
import { call } from '../../host.ts';
import { base64Of } from '../../state/actions.ts';
import { coalesce } from '../../state/coalesce.ts';
import { messageOf } from '../../state/notices.svelte.ts';
import type { Workbench } from '../../state/workbench.ts';
import { download } from '../../ui/download.ts';

/** A machine's toolchain runs and the form that starts them. It lasts while the machine is open. */
export class Flows {
  tools = $state.raw<Tools>();
  runs = $state.raw<readonly FlowRun[]>([]);
  toolPath = $state('');
  /** A path. Constraints can be Tcl, so like the tool path it is a preference and no part of the project. */
  constraints = $state('');
  withTextbook = $state(true);
  chosen = $state<number>();
  #edits = $state.raw<Readonly<Record<string, Partial<FlowSettings>>>>({});
  readonly #workbench: Workbench;

  readonly target = $derived.by(() => this.#workbench.run?.options.target ?? '');
  /** A stack machine has no textbook version. */
  readonly hasTextbook = $derived.by(() => !this.#workbench.run?.result?.scheme?.stack);
  /** None unless the shown design is for a device. */
  readonly toolchains = $derived(this.tools?.toolchains.filter(({ target }) => target === this.target) ?? []);
  /** Those of the latest run for this target, under what has been typed since. */
  readonly settings: Partial<FlowSettings> = $derived.by(() => {
    const last = this.runs.find(({ options }) => this.toolchains.some(({ id }) => id === options.toolchain));
    const earlier: Record<string, unknown> = { ...last?.options };
    const values = this.tools?.options.map(({ id, default: usual }) => [id, earlier[id] ?? usual] as const) ?? [];
    return { ...Object.fromEntries(values), ...this.#edits[this.target] };
  });
  readonly toolchain = $derived(
    this.toolchains.find(({ id }) => id === this.settings.toolchain) ??
      this.toolchains.find(({ programs }) => programs.every(({ path }) => path)) ??
      this.toolchains.at(0),
  );
  readonly shown = $derived.by(() => {
    const ofDesign = this.runs.filter(({ parent }) => parent === this.#workbench.run?.id);
    const ours = ofDesign.find(({ options }) => options.version === 'optimised');
    return ofDesign.find(({ id }) => id === this.chosen) ?? ours ?? ofDesign.at(0);
  });

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  get project(): string {
    return this.#workbench.project.project;
  }

  get #constraintsKey(): string {
    return `constraints ${this.#workbench.source.id} ${this.project}`;
  }

  readonly refresh = coalesce(() =>
    this.#attempt(async () => {
      const { id: machine } = this.#workbench.source;
      this.runs = await call('flow.list', { project: this.project, machine });
    }),
  );

  findTools(): Promise<void> {
    return this.#attempt(async () => {
      const { preferences } = await call('app.info', {});
      this.toolPath = preferences.toolPath ?? '';
      this.constraints = preferences[this.#constraintsKey] ?? '';
      this.tools = await call('flow.tools', {});
    });
  }

  set(id: string, value: unknown): void {
    this.#edits = { ...this.#edits, [this.target]: { ...this.#edits[this.target], [id]: value } };
  }

  setToolPath(path: string): Promise<void> {
    return this.#prefer('toolPath', path);
  }

  async chooseConstraints(): Promise<void> {
    const [path] = await this.#workbench.choosePaths('constraints');
    if (path) await this.#prefer(this.#constraintsKey, path);
  }

  dropConstraints(): Promise<void> {
    return this.#prefer(this.#constraintsKey, '');
  }

  start(run: number): Promise<void> {
    return this.#attempt(async () => {
      for (const request of this.#requests(run)) await call('flow.start', request);
      this.chosen = undefined;
    });
  }

  export(run: number): Promise<void> {
    return this.#attempt(async () => {
      const [folder] = await this.#workbench.choosePaths('export-folder');
      for (const request of folder ? this.#requests(run) : []) {
        const written = await call('flow.export', { ...request, folder });
        this.#workbench.notify(`Exported ${counted(written.files, 'file')} to ${written.folder}.`);
      }
    });
  }

  readReports(run: number, version: Version, given: readonly File[]): Promise<void> {
    return this.#attempt(async () => {
      const files = await Promise.all(given.map(async (file) => ({ name: file.name, base64: await base64Of(file) })));
      if (files.length === 0) return;
      this.chosen = (await call('flow.readReports', { project: this.project, run, version, files })).id;
    });
  }

  /** Give the latest first, so that no queued run starts in the place of a cancelled one. */
  cancel(runs: readonly FlowRun[]): Promise<void> {
    return this.#attempt(async () => {
      for (const { id } of runs) await call('flow.cancel', { project: this.project, run: id });
    });
  }

  remove(run: number): Promise<void> {
    return this.#attempt(() => call('run.remove', { project: this.project, run }));
  }

  saveBitstream(run: number): Promise<void> {
    return this.#attempt(async () => {
      const { name, base64 } = await call('flow.bitstream', { project: this.project, run });
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      download(name, bytes, 'application/octet-stream');
    });
  }

  #requests(run: number): { project: string; run: number; version: Version }[] {
    const versions: Version[] = this.withTextbook && this.hasTextbook ? ['optimised', 'textbook'] : ['optimised'];
    const shared = { project: this.project, run, options: this.settings, constraints: this.constraints || undefined };
    return versions.map((version) => ({ ...shared, version }));
  }

  #prefer(key: string, value: string): Promise<void> {
    return this.#attempt(() => call('app.prefer', { key, value }).then(() => this.findTools()));
  }

  async #attempt(work: () => Promise<unknown>): Promise<void> {
    await work().catch((error: unknown) => this.#workbench.notify(messageOf(error), 'error'));
  }
}

const KEPT = new WeakMap<Workbench, Flows>();

export function flowsOf(workbench: Workbench): Flows {
  // Under a root of its own, since derived values stop with the view that made them.
  if (!KEPT.has(workbench)) $effect.root(() => void KEPT.set(workbench, new Flows(workbench)));
  return KEPT.get(workbench) as Flows;
}
