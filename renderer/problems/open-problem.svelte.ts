import { wrap } from 'comlink';
import type { Place } from '../../core/formats/diagnostic.ts';
import type { ProblemKind, ProblemReading, readAnyProblem } from '../../core/formats/problem-kinds.ts';
import type { Attempt, Findings, ProblemEntry, ProblemMethods } from '../../main/service/api-problems.ts';
import { call } from '../host.ts';
import { coalesce } from '../state/coalesce.ts';
import { choicesAfter, type Choices } from './choices.ts';
import type { ProblemText } from './problem-text.svelte.ts';
import ReadingWorker from './reading.worker.ts?worker';

export interface Shown {
  readonly attempt: Attempt;
  /** None if it failed. */
  readonly findings?: Findings;
}

/** The Accelerators tab has the comparisons, and the other tabs share the rest. */
export type Lane = 'solving' | 'comparing';

export const laneOf = ({ task }: Pick<Attempt, 'task'>): Lane => (task.way === 'comparison' ? 'comparing' : 'solving');

let reader: ReturnType<typeof wrap<typeof readAnyProblem>> | undefined;

/** The problem that the window shows. */
export class OpenProblem {
  readonly document: ProblemText;
  readonly methods: ProblemMethods;
  readonly kind: ProblemKind;
  choices: Choices;
  /** Of the text as it was last read. */
  reading = $state.raw<ProblemReading>();
  attempts = $state.raw<readonly Attempt[]>([]);
  shown = $state.raw<Partial<Record<Lane, Shown>>>({});
  placeToShow = $state.raw<Place>();
  #readText = $state<string>();
  #wanted: Partial<Record<Lane, number>> = {};

  constructor(document: ProblemText, attempts: readonly Attempt[], methods: ProblemMethods) {
    this.document = document;
    this.methods = methods;
    this.kind = document.source.kind;
    const tasks = attempts.map(({ task }) => task);
    this.choices = $state.raw(choicesAfter(tasks, methods));
  }

  isStale({ stale }: Attempt): boolean {
    return stale || !this.document.isSaved || this.#listedDigest !== this.document.source.digest;
  }
  /** The text by which `attempts` were judged. */
  #listedDigest = $state<string>();

  /** The shown answer, if it is one for the problem in `reading`. */
  get current(): Findings | undefined {
    const { attempt, findings } = this.shown.solving ?? {};
    return attempt && !this.isStale(attempt) && this.#readText === this.document.text ? findings : undefined;
  }

  readonly read = coalesce(async () => {
    const { text, source } = this.document;
    if (text === this.#readText && !source.outline) return;
    reader ??= wrap<typeof readAnyProblem>(new ReadingWorker());
    this.reading = source.outline ?? (await reader(this.kind, text, source.name));
    this.#readText = text;
  });

  edit(text: string): void {
    this.document.edit(text);
    void this.read();
  }

  choose(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes };
  }

  async show(attempt: Attempt): Promise<void> {
    const lane = laneOf(attempt);
    this.#wanted[lane] = attempt.id;
    const known = this.shown[lane];
    const request = { project: this.document.address.project, attempt: attempt.id };
    const findings =
      known?.attempt.id === attempt.id ? known.findings : attempt.verdict && (await call('problem.findings', request));
    if (this.#wanted[lane] === attempt.id) this.shown = { ...this.shown, [lane]: { attempt, findings } };
  }

  /** A new attempt comes into view. Otherwise the chosen one stays. */
  async refresh(entry: ProblemEntry): Promise<void> {
    await this.document.follow(entry);
    void this.read();
    const { digest } = this.document.source;
    const newest = this.attempts.at(0)?.id ?? 0;
    this.attempts = await call('problem.attempts', this.document.address);
    for (const lane of ['solving', 'comparing'] as const) {
      const own = this.attempts.filter((attempt) => laneOf(attempt) === lane);
      const attempt = own.find(({ id }) => id > newest || id === this.#wanted[lane]) ?? own.at(0);
      if (attempt) await this.show(attempt);
      else this.shown = { ...this.shown, [lane]: undefined };
    }
    this.#listedDigest = digest;
  }
}
