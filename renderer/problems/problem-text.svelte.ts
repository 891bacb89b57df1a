import type { ProblemEntry, ProblemSource } from '../../main/service/api-problems.ts';
import { call } from '../host.ts';
import { coalesce } from '../state/coalesce.ts';
import { messageOf } from '../state/notices.svelte.ts';

const SAVE_DELAY_MS = 400;
const RETRY_MS = 2000;

/** A problem's text, kept in step with the project file. */
export class ProblemText {
  /** As it is stored. */
  source: ProblemSource;
  text = $state('');
  /** Why the last save failed; it is being tried again. */
  fault = $state<string>();
  readonly #project: string;
  readonly #onForked: (entry: ProblemEntry) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `onForked` is told when another window saved first, and this text goes on as a problem of its own. */
  constructor(project: string, source: ProblemSource, onForked: (entry: ProblemEntry) => void) {
    this.source = $state.raw(source);
    this.text = source.text;
    this.#project = project;
    this.#onForked = onForked;
  }

  get address(): { project: string; problem: number } {
    return { project: this.#project, problem: this.source.id };
  }

  get isSaved(): boolean {
    return this.text === this.source.text;
  }

  edit(text: string): void {
    this.text = text;
    this.#timer ??= setTimeout(this.flush, SAVE_DELAY_MS);
  }

  /** Takes over what another window has changed, unless an edit waits here. */
  async follow({ name, digest }: ProblemEntry): Promise<void> {
    if (name !== this.source.name) this.source = { ...this.source, name };
    const before = this.source;
    if (digest === before.digest || !this.isSaved) return;
    const source = await call('problem.read', this.address);
    if (this.source !== before || !this.isSaved) return;
    this.source = source;
    this.text = source.text;
  }

  /** For a problem that was removed. */
  abandon(): void {
    this.text = this.source.text;
  }

  /** Never rejects: look at `isSaved` afterwards. */
  readonly flush = coalesce(async () => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { text, source } = this;
    try {
      if (text !== source.text) {
        const entry = await call('problem.save', { ...this.address, base: source.digest, text });
        this.source = { ...entry, text };
        if (entry.id !== source.id) this.#onForked(entry);
      }
      this.fault = undefined;
    } catch (error) {
      this.fault = messageOf(error);
      this.#timer ??= setTimeout(this.flush, RETRY_MS);
    }
  });
}
