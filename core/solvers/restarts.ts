/** `focused` restarts often, which suits refutations; `stable` seldom, which suits finding a model. */
export type SearchMode = 'alternating' | 'focused' | 'stable';

const FIRST_FOCUSED_CONFLICTS = 1000;
const STABLE_RESTART_UNIT = 1024;
const MIN_FOCUSED_RUN = 2;
const FAST_WINDOW = 33;
const SLOW_WINDOW = 10_000;
const RESTART_MARGIN = 1.1;

/**
 * When to restart. A focused search does so when its recent clauses have more glue than usual, and a stable one by
 * Luby's sequence. The two take turns of equal work, which grow longer.
 */
export class Restarts {
  stable: boolean;
  private readonly alternating: boolean;
  private turns = 0;
  private turnUnit = 0;
  private turnEnd = 0;
  private conflicts = 0;
  private runLength = 0;
  private stableRuns = 1;
  private focusedConflicts = 0;
  private fastGlue = 0;
  private slowGlue = 0;

  constructor(mode: SearchMode) {
    this.stable = mode === 'stable';
    this.alternating = mode === 'alternating';
  }

  noteConflict(glue: number): void {
    this.conflicts++;
    this.runLength++;
    if (this.stable) return;
    const samples = ++this.focusedConflicts;
    this.fastGlue += (glue - this.fastGlue) / Math.min(samples, FAST_WINDOW);
    this.slowGlue += (glue - this.slowGlue) / Math.min(samples, SLOW_WINDOW);
  }

  /** Whether to restart now. If so, the next run begins. */
  due(propagations: number): boolean {
    if (this.runLength < MIN_FOCUSED_RUN) return false;
    if (this.alternating && this.conflicts >= FIRST_FOCUSED_CONFLICTS && propagations >= this.turnEnd) {
      this.turnUnit ||= propagations;
      this.stable = !this.stable;
      this.turnEnd = propagations + this.turnUnit * (1 + (++this.turns >> 1)) ** 2;
      this.stableRuns = 1;
    } else if (this.stable) {
      if (this.runLength < STABLE_RESTART_UNIT * luby(this.stableRuns)) return false;
      this.stableRuns++;
    } else if (this.fastGlue <= RESTART_MARGIN * this.slowGlue) return false;
    this.runLength = 0;
    return true;
  }
}

/** 1, 1, 2, 1, 1, 2, 4, 1, ... from index 1: each power of two follows two copies of the sequence up to the one before. */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}
