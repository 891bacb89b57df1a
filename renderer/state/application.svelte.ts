import type { AppInfo, PathPurpose, Preferences, ProjectInfo, Run, ServiceEvent } from '../../main/service/api.ts';
import { call, host } from '../host.ts';
import { Problems } from '../problems/problems.svelte.ts';
import { coalesce } from './coalesce.ts';
import { MachineDocument } from './document.svelte.ts';
import { describeFailure, Notices } from './notices.svelte.ts';
import { OpenMachine } from './open-machine.svelte.ts';
import type { ViewId } from './workbench.ts';

export type DialogId =
  'new-machine' | 'rename' | 'remove' | 'history' | 'examples' | 'shortcuts' | `${'new' | 'rename' | 'remove'}-problem`;

export const isActive = ({ status }: Pick<Run, 'status'>): boolean => status === 'queued' || status === 'running';

/** The state of one window. */
export class Application {
  info = $state.raw<AppInfo>();
  preferences = $state.raw<Preferences>({});
  project = $state.raw<ProjectInfo>();
  open = $state.raw<OpenMachine>();
  /** The queued and running runs of the whole project, with their progress. */
  jobs = $state.raw<readonly Run[]>([]);
  view = $state<ViewId>('editor');
  dialog = $state<DialogId>();
  pathQuestion = $state.raw<{ purpose: PathPurpose; answer: (paths: string[]) => void }>();
  connected = $state(true);
  loading = $state(true);
  readonly notices = new Notices();
  /** A window shows a machine or a problem, never both. */
  readonly problems: Problems = new Problems(this);
  /** The open document, and any others that still wait to be saved. */
  #documents = $state.raw<readonly MachineDocument[]>([]);
  #openings = 0;

  async start(): Promise<void> {
    host.onEvent((event) => this.#receive(event));
    host.onConnection((connected) => {
      this.connected = connected;
      if (!connected) return;
      if (this.info) void this.flush().then(this.refresh);
      else void this.#load();
    });
    await this.#load();
  }

  async #load(): Promise<void> {
    await this.notices.attempt(async () => {
      this.info = await call('app.info', {});
      this.preferences = this.info.preferences;
      this.problems.methods = await call('problem.methods', {});
      if (this.info.startProject) await this.openProject(this.info.startProject);
    });
    this.loading = false;
  }

  prefer(key: string, value: string): void {
    if (this.preferences[key] === value) return;
    this.preferences = { ...this.preferences, [key]: value };
    // A preference that cannot be stored still holds in this window.
    call('app.prefer', { key, value }).catch(() => undefined);
  }

  get #edited(): readonly Pick<MachineDocument, 'isSaved' | 'fault' | 'flush'>[] {
    return this.problems.open ? [...this.#documents, this.problems.open.document] : this.#documents;
  }

  get isSaved(): boolean {
    return this.#edited.every(({ isSaved }) => isSaved);
  }

  /** Why a save failed that is being tried again, also that of a machine which is no longer open. */
  get saveFault(): string | undefined {
    return this.#edited.find(({ fault }) => fault)?.fault;
  }

  /** Equal at two moments only if the same edits wait to be saved. */
  get unsavedEdits(): string {
    const unsaved = this.#documents.filter(({ isSaved }) => !isSaved).map(({ source }) => source);
    return JSON.stringify([unsaved, this.problems.open?.document.text]);
  }

  async flush(): Promise<void> {
    await Promise.all(this.#edited.map((document) => document.flush()));
  }

  /** Runs and exports read the project file, so they must not start while it lacks an edit. */
  async requireSaved(): Promise<void> {
    await this.flush();
    await this.problems.requireSaved();
    const stuck = this.#documents.find(({ fault, conflict }) => fault ?? conflict);
    if (stuck)
      throw new Error(
        `${stuck.source.name} is not saved: ${stuck.fault ?? 'open it and choose which version to keep'}`,
      );
  }

  async openProject(path: string): Promise<void> {
    await this.enter(await call('project.open', { path }));
  }

  async enter(project: ProjectInfo): Promise<void> {
    await this.leaveProject();
    this.#show(project);
    await this.problems.refresh();
    await this.#openLast(project);
  }

  /** What was open last, else the first machine, else the first problem. */
  async #openLast({ project, machines }: ProjectInfo): Promise<void> {
    const wasOpen = (key: string): boolean => this.preferences.machine === `${key} ${project}`;
    const { entries } = this.problems;
    const machine = machines.find(({ id }) => wasOpen(`${id}`)) ?? machines.at(0);
    const problem = entries.find(({ id }) => wasOpen(`problem ${id}`)) ?? (machine ? undefined : entries.at(0));
    if (problem) await this.openProblem(problem.id);
    else if (machine) await this.openMachine(machine.id);
  }

  async leaveProject(): Promise<void> {
    await this.requireSaved();
    this.#openings++;
    this.project = this.open = undefined;
    this.jobs = [];
    this.problems.clear();
  }

  /** The open project's path. If none is open, one is made in the user's data folder. */
  async ensureProject(): Promise<string> {
    if (this.project) return this.project.project;
    const made = await call('project.create', {});
    await this.enter(made);
    return made.project;
  }

  async openMachine(machine: number): Promise<void> {
    const project = this.project?.project;
    // Choosing the open machine again also calls off one that is still loading.
    const opening = ++this.#openings;
    if (!project || this.open?.source.id === machine) return;
    await this.flush();
    const unsaved = this.#documents.find(({ address, isSaved }) => !isSaved && address.machine === machine);
    const document = unsaved ?? new MachineDocument(project, await call('machine.read', { project, machine }));
    if (!(await this.#mayOpen(opening)) || !this.project) return;
    this.problems.open = undefined;
    this.#documents = [...this.#documents.filter((other) => other !== document && !other.isSaved), document];
    this.open = new OpenMachine(this, this.project, document);
    this.prefer('machine', `${machine} ${project}`);
    await this.open.refresh();
  }

  async openProblem(problem: number): Promise<void> {
    const project = this.project?.project;
    const opening = ++this.#openings;
    if (!project || this.problems.open?.document.source.id === problem) return;
    await this.flush();
    const open = await this.problems.load(project, problem);
    if (!(await this.#mayOpen(opening))) return;
    this.open = undefined;
    this.problems.open = open;
    this.prefer('machine', `problem ${problem} ${project}`);
  }

  /** A problem is left only once it is saved, also what was typed while the next one loaded. */
  async #mayOpen(opening: number): Promise<boolean> {
    await this.problems.requireSaved();
    return opening === this.#openings;
  }

  choosePaths(purpose: PathPurpose): Promise<string[]> {
    if (host.native) return host.native.choosePaths(purpose);
    return new Promise((resolve) => {
      const answer = (paths: string[]): void => {
        this.pathQuestion = undefined;
        resolve(paths);
      };
      this.pathQuestion = { purpose, answer };
    });
  }

  readonly refresh = coalesce(() =>
    this.notices.attempt(async () => {
      const path = this.project?.project;
      if (!path || !this.connected) return;
      const project = await call('project.open', { path });
      if (this.project?.project !== path) return;
      this.#show(project);
      this.#dropRemoved(project);
      await Promise.all([this.open?.refresh(), this.problems.refresh()]);
      if (!this.open && !this.problems.open && this.project?.project === path) await this.#openLast(project);
    }),
  );

  #dropRemoved({ machines }: ProjectInfo): void {
    const removed = this.#documents.filter(({ source }) => !machines.some(({ id }) => id === source.id));
    for (const document of removed) document.abandon();
    if (this.open && removed.includes(this.open.document)) this.open = undefined;
  }

  #show(project: ProjectInfo): void {
    this.project = project;
    if (this.open) this.open.project = project;
    this.jobs = project.active.map((run) => ({
      progress: this.jobs.find(({ id }) => id === run.id)?.progress,
      ...run,
    }));
  }

  #receive(event: ServiceEvent): void {
    if (event.kind === 'lost')
      return this.notices.add(`A result could not be saved.\n${event.failure.message}`, 'error');
    if (event.project !== this.project?.project) return;
    if (event.kind === 'run') {
      const { run } = event;
      const onlyProgress = this.jobs.some(({ id, status }) => id === run.id && status === run.status);
      if (onlyProgress) return void (this.jobs = this.jobs.map((job) => (job.id === run.id ? run : job)));
      const name = this.project.machines.find(({ id }) => id === run.machine)?.name;
      if (run.status === 'failed' && run.failure)
        this.notices.add(`The run of ${name} failed.\n${describeFailure(run.failure)}`, 'error');
    }
    void this.refresh();
  }
}
