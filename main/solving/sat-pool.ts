import { randomUUID } from 'node:crypto';
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { OptionError, resolveOptions } from '../../core/method.ts';
import type { Formula, SatStatistics } from '../../core/solvers/formula.ts';
import { checkSatOptions, type SatOptions } from '../../core/solvers/sat/options.ts';
import { asFormula, type CdclVariant, type SatSolution } from '../../core/solvers/sat/solve.ts';
import { type Job, WorkerPool } from '../jobs/pool.ts';
import { scriptPath } from '../script-path.ts';
import { PORTFOLIO_JOBS, SOLVE_OPTIONS, type SolveOptions } from './options.ts';
import type { SatEvent, SatTask } from './protocol.ts';

export type SatPool = WorkerPool<SatTask, SatSolution>;

export interface SolveControl {
  /** Ends the work with the answer `unknown`. */
  readonly signal?: AbortSignal;
  /** About ten times a second. A portfolio reports its first search. */
  readonly onProgress?: (statistics: SatStatistics) => void;
  /** Asks for a DRAT proof, and gets it piece by piece. Here and in `onModel`, a promise makes the search wait. */
  readonly onProof?: (chunk: Uint8Array) => unknown;
  /** With `all`, gets each model as it is found, in place of the solution's `models`. */
  readonly onModel?: (model: number[]) => unknown;
}

/** The searches of a portfolio, most useful first. With more cores they repeat, with other seeds. */
const PORTFOLIO: readonly (CdclVariant & { engine: string })[] = [
  { engine: 'cdcl' },
  { engine: 'cdcl', mode: 'stable', addVariables: false },
  { engine: 'cdcl', mode: 'focused' },
  { engine: 'walksat' },
  { engine: 'cdcl', addVariables: false },
  { engine: 'cdcl', mode: 'stable' },
  { engine: 'cdcl', mode: 'focused', addVariables: false },
];

export function createSatPool(jobs?: number): SatPool {
  const script = scriptPath('solving/sat-worker');
  return new WorkerPool(script, resolveOptions<{ jobs: number }>([PORTFOLIO_JOBS], { jobs }).jobs);
}

/** Fills in the defaults, and refuses options that do not go together. */
export function resolveSolveOptions(given: Partial<SolveOptions>, writesProof: boolean): SolveOptions {
  const options = resolveOptions<SolveOptions>(SOLVE_OPTIONS, given);
  checkSatOptions(options, writesProof);
  if (options.solver && options.engine !== 'external') throw new OptionError('a solver needs the engine external');
  if (options.conflictLimit > 0 && options.engine === 'external')
    throw new OptionError('an external solver takes no conflict limit; give a time limit');
  return options;
}

/** Solves as one job of a pool, which other jobs may share. */
export async function solveOn(
  pool: SatPool,
  formula: Formula,
  given: Partial<SolveOptions> = {},
  control: SolveControl = {},
): Promise<SatSolution> {
  const options = resolveSolveOptions(given, control.onProof !== undefined);
  const job = pool.createJob();
  const ending = new AbortController();
  const stop = (): void => {
    job.stop();
    ending.abort();
  };
  const timer = options.timeLimit > 0 ? setTimeout(stop, 1000 * options.timeLimit) : undefined;
  control.signal?.addEventListener('abort', stop);
  if (control.signal?.aborted) stop();
  try {
    if (options.engine === 'portfolio') return await race(job, pool.size, formula, options, control);
    if (options.engine !== 'external') return await search(job, formula, options, {}, control);
    const { solveExternally } = await import('./external.ts');
    return await solveExternally(formula, options.solver, ending.signal);
  } finally {
    job.stop();
    clearTimeout(timer);
    control.signal?.removeEventListener('abort', stop);
  }
}

/** Solves on worker threads and leaves the calling thread free. `jobs` is the size of a portfolio. */
export async function solve(
  formula: Formula | readonly (readonly number[])[],
  options: Partial<SolveOptions> = {},
  control: SolveControl & { readonly jobs?: number } = {},
): Promise<SatSolution> {
  const pool = createSatPool(control.jobs);
  try {
    return await solveOn(pool, asFormula(formula), options, control);
  } finally {
    await pool.close();
  }
}

async function race(
  job: Job<SatTask, SatSolution>,
  size: number,
  formula: Formula,
  options: SatOptions,
  { onProgress }: SolveControl,
): Promise<SatSolution> {
  const searches = Array.from({ length: size }, async (_, i) => {
    const { engine, ...variant } = PORTFOLIO[i % PORTFOLIO.length];
    const own = { ...options, engine, seed: (options.seed + i) >>> 0 };
    const solution = await search(job, formula, own, variant, i === 0 ? { onProgress } : {});
    if (solution.answer !== 'unknown') job.stop();
    return solution;
  });
  const solutions = await Promise.all(searches);
  const decided = solutions.filter(({ answer }) => answer !== 'unknown');
  if (decided.some(({ answer }) => answer !== decided[0].answer)) throw new Error('the searches disagree');
  return decided[0] ?? solutions[0];
}

async function search(
  job: Job<SatTask, SatSolution>,
  formula: Formula,
  options: SatOptions,
  variant: CdclVariant,
  { onProgress, onProof, onModel }: SolveControl,
): Promise<SatSolution> {
  const channel = `fsmforge-sat-${randomUUID()}`;
  const events = new BroadcastChannel(channel);
  const backlog = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  let delivered = Promise.resolve();
  const deliver = (event: SatEvent): void => {
    delivered = delivered.then(async () => {
      if ('statistics' in event) onProgress?.(event.statistics);
      else if ('proof' in event) await onProof?.(event.proof);
      else for (const model of event.models) await onModel?.(model);
      Atomics.sub(backlog, 0, 1);
      Atomics.notify(backlog, 0);
    });
    // A listener's failure ends the search, and is thrown below.
    delivered.catch(job.stop);
  };
  events.onmessage = (message) => deliver((message as { data: SatEvent }).data);
  try {
    const wants = { progress: Boolean(onProgress), proof: Boolean(onProof), models: Boolean(onModel) };
    const solution = await job.run({ formula, options, variant, channel, backlog, wants });
    // The reply can overtake the last events.
    for (let late; (late = receiveMessageOnPort(events as unknown as MessagePort));) deliver(late.message as SatEvent);
    await delivered;
    return solution;
  } finally {
    events.close();
  }
}
