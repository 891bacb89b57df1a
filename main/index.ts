// The `fsmforge/node` entry: the whole library, with searches that use every core, and what needs tools or files.
import type { Design, Exploration, Machine, SynthOptions } from '../core/index.ts';
import { createSynthPool, exploreOn, synthesizeOn, type JobControl, type SynthPool } from './jobs/synth-pool.ts';

export * from '../core/index.ts';
export { TooLarge } from '../core/accelerators/architecture.ts';
export { compareAccelerators, type Comparison } from './accelerators/compare.ts';
export { runAccelerator, type AcceleratorResult } from './accelerators/run.ts';
export { fileLoader } from './import/libraries.ts';
export { readAnyMachine, type ReadOptions } from './import/read-any.ts';
export type { SolveOptions } from './solving/options.ts';
export { solve } from './solving/sat-pool.ts';
export { implement } from './toolchains/implement.ts';
export {
  ToolError,
  type Fault,
  type ImplementControl,
  type Implementation,
  type ImplementRequest,
} from './toolchains/toolchain.ts';

export interface ParallelControl extends JobControl {
  /** How many worker threads to use; by default one for each core. */
  readonly jobs?: number;
}

async function withPool<Result>(jobs: number | undefined, work: (pool: SynthPool) => Promise<Result>): Promise<Result> {
  const pool = createSynthPool(jobs);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/** Searches on worker threads and leaves the calling thread free. The result is the same for any number of them. */
export function synthesize(
  machine: Machine,
  options: Partial<SynthOptions> = {},
  control: ParallelControl = {},
): Promise<Design> {
  return withPool(control.jobs, (pool) => synthesizeOn(pool, machine, options, control));
}

/** Finds the front of cells against depth, on worker threads. */
export function explore(
  machine: Machine,
  options: Partial<SynthOptions> = {},
  control: ParallelControl = {},
): Promise<Exploration> {
  return withPool(control.jobs, (pool) => exploreOn(pool, machine, options, control));
}
