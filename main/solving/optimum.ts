import type { Graph } from '../../core/solvers/colour/graph.ts';
import type { ColouringResult } from '../../core/solvers/colour/minimum-colouring.ts';
import type { CoverResult } from '../../core/solvers/cover/minimum-cover.ts';
import type { CoverProblem } from '../../core/solvers/cover/problem.ts';
import type { Bounds } from '../../core/solvers/optimum.ts';
import { WorkerPool } from '../jobs/pool.ts';
import { scriptPath } from '../script-path.ts';

export interface OptimumTask {
  readonly question: CoverProblem | Graph;
  readonly seed?: number;
  /** Shared memory, in which the search keeps its bounds and its count of nodes. */
  readonly shown: Float64Array;
}

export interface OptimumRun {
  readonly seed?: number;
  /** In seconds; none if 0. */
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (bounds: Bounds) => void;
}

const PROGRESS_MS = 100;

/** Searches on a thread of its own. Stopped early, it gives the best answer so far and its bound. */
export function findOptimum(question: CoverProblem, run?: OptimumRun): Promise<CoverResult>;
export function findOptimum(question: Graph, run?: OptimumRun): Promise<ColouringResult>;
export async function findOptimum(
  question: CoverProblem | Graph,
  run: OptimumRun = {},
): Promise<CoverResult | ColouringResult> {
  const { seed, timeLimit, signal, onProgress } = run;
  const pool = new WorkerPool<OptimumTask, CoverResult | ColouringResult>(scriptPath('solving/optimum-worker'), 1);
  const job = pool.createJob();
  const shown = new Float64Array(new SharedArrayBuffer(3 * Float64Array.BYTES_PER_ELEMENT)).fill(NaN);
  const deadline = performance.now() + 1000 * (timeLimit || Infinity);
  const watch = (): void => {
    const [best, lowerBound, nodes] = shown;
    if (signal?.aborted || performance.now() >= deadline) job.stop();
    if (!Number.isNaN(nodes)) onProgress?.({ best, lowerBound, nodes });
  };
  const timer = setInterval(watch, PROGRESS_MS);
  try {
    watch();
    return await job.run({ question, seed, shown });
  } finally {
    clearInterval(timer);
    await pool.close();
  }
}
