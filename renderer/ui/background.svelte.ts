import { messageOf } from '../state/notices.svelte.ts';

/**
 * The answer to a reactive question. One is asked at a time and only the latest waits, so quick changes build up no
 * queue. The last answer stands until the next arrives.
 */
export class Background<Question, Answer> {
  #outcome = $state.raw<{ question: Question; answer?: Answer; failure?: string }>();
  #working = false;
  readonly #question: () => Question | undefined;
  readonly #ask: (question: Question) => Promise<Answer>;

  /** `question` must give the same object until something changes, as a derived value does. */
  constructor(question: () => Question | undefined, ask: (question: Question) => Promise<Answer>) {
    this.#question = question;
    this.#ask = ask;
    $effect(() => {
      if (this.pending) void this.#work();
    });
  }

  get answer(): Answer | undefined {
    return this.#outcome?.answer;
  }

  get failure(): string | undefined {
    return this.#outcome?.failure;
  }

  get pending(): boolean {
    const question = this.#question();
    return question !== this.#outcome?.question && question !== undefined;
  }

  async #work(): Promise<void> {
    const question = this.#question();
    if (this.#working || question === undefined) return;
    this.#working = true;
    const outcome = await this.#ask(question).then(
      (answer) => ({ answer }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    this.#working = false;
    this.#outcome = { question, ...outcome };
  }
}
