import type { Activity, ProblemEntry, ProblemMethods } from '../../main/service/api-problems.ts';
import { call } from '../host.ts';
import type { Application } from '../state/application.svelte.ts';
import { coalesce } from '../state/coalesce.ts';
import { comparingTask, solvingTask } from './choices.ts';
import { laneOf, OpenProblem, type Lane } from './open-problem.svelte.ts';
import { ProblemText } from './problem-text.svelte.ts';
import { tabsOf, type TabId } from './tabs.ts';

const POLL_MS = 200;

/** A window's view of the problems of its project. */
export class Problems {
  methods = $state.raw<ProblemMethods>();
  entries = $state.raw<readonly ProblemEntry[]>([]);
  activities = $state.raw<readonly Activity[]>([]);
  open = $state.raw<OpenProblem>();
  #tab = $state<TabId>('text');
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #app: Application;

  constructor(app: Application) {
    this.#app = app;
  }

  /** The chosen one, if the open problem has it. */
  get tab(): TabId {
    return this.open && tabsOf(this.open.kind).some(({ id }) => id === this.#tab) ? this.#tab : 'solve';
  }
  set tab(id: TabId) {
    this.#tab = id;
  }

  get lane(): Lane {
    return this.tab === 'accelerators' ? 'comparing' : 'solving';
  }

  /** Of the open problem. */
  activityIn(lane: Lane): Activity | undefined {
    return this.activities.find((one) => one.problem === this.open?.document.source.id && laneOf(one) === lane);
  }

  async requireSaved(): Promise<void> {
    const document = this.open?.document;
    await document?.flush();
    if (document?.fault) throw new Error(`${document.source.name} is not saved: ${document.fault}`);
  }

  async load(project: string, problem: number): Promise<OpenProblem> {
    const methods = (this.methods ??= await call('problem.methods', {}));
    const [source, attempts] = await Promise.all([
      call('problem.read', { project, problem }),
      call('problem.attempts', { project, problem }),
    ]);
    const document = new ProblemText(project, source, ({ name }) => {
      this.#app.notices.add(`Another window changed ${source.name} first, so your text goes on as ${name}.`, 'error');
      void this.#app.refresh();
    });
    const open = new OpenProblem(document, attempts, methods);
    await open.refresh(source);
    return open;
  }

  clear(): void {
    this.open = undefined;
    this.entries = this.activities = [];
  }

  /** Activities are asked for first and shown last, so that one never vanishes before its attempt appears. */
  readonly refresh = coalesce(async () => {
    const project = this.#app.project?.project;
    if (!project) return;
    const { open } = this;
    const id = open?.document.source.id;
    const activities = await call('problem.activities', { project });
    const entries = await call('problem.list', { project });
    if (this.#app.project?.project !== project) return;
    this.entries = entries;
    const entry = entries.find((other) => other.id === id);
    if (open && open === this.open && id === open.document.source.id) {
      if (entry) await open.refresh(entry);
      else {
        open.document.abandon();
        this.open = undefined;
      }
    }
    this.#watch(project, activities);
  });

  #watch(project: string, activities: readonly Activity[]): void {
    clearTimeout(this.#timer);
    if (this.#app.project?.project !== project) return;
    this.activities = activities;
    if (activities.length === 0) return;
    const timer = (this.#timer = setTimeout(async () => {
      // A lost connection is told by the banner, and its return brings a refresh.
      const now = await call('problem.activities', { project }).catch(() => undefined);
      if (!now || timer !== this.#timer) return;
      if (now.length < activities.length) void this.#app.refresh();
      else this.#watch(project, now);
    }, POLL_MS));
  }

  /** Solves the open problem, or on the Accelerators tab compares. */
  async start(): Promise<void> {
    const { open, lane } = this;
    if (!open || this.activityIn(lane)) return;
    await this.requireSaved();
    const { kind, choices, methods } = open;
    const task = lane === 'comparing' ? comparingTask(choices, methods) : solvingTask(kind, choices, methods);
    await call('problem.start', { ...open.document.address, task });
    if (this.tab === 'text') this.tab = 'solve';
    await this.refresh();
  }

  async cancel(activities: readonly Activity[]): Promise<void> {
    const project = this.#app.project?.project;
    if (!project) return;
    for (const { id } of activities.toReversed()) await call('problem.cancel', { project, activity: id });
  }
}
