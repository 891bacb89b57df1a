/** Lets a limited number of jobs work at once, first come first served. */
export class JobQueue {
  private free: number;
  private readonly waiting = new Set<() => void>();

  constructor(limit: number) {
    this.free = limit;
  }

  /** Gives nothing, at once, if the signal is aborted before the job's turn. */
  async run<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result | undefined> {
    if (signal.aborted) return undefined;
    if (this.free > 0) this.free--;
    else if (!(await this.turn(signal))) return undefined;
    try {
      return signal.aborted ? undefined : await work();
    } finally {
      const [next] = this.waiting;
      if (this.waiting.delete(next)) next();
      else this.free++;
    }
  }

  private turn(signal: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const begin = (): void => resolve(true);
      this.waiting.add(begin);
      signal.addEventListener('abort', () => this.waiting.delete(begin) && resolve(false));
    });
  }
}
