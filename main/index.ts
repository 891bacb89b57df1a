// The `fsmforge/node` entry: the whole library, with a `synthesize` that uses every core.
import type { Design, Machine, SynthOptions } from '../core/index.ts';
import { createSynthPool, synthesizeOn, type JobControl } from './jobs/synth-pool.ts';

export * from '../core/index.ts';
export { readAnyMachine, type ReadOptions } from './import/read-any.ts';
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

/** Searches on worker threads and leaves the calling thread free. The result is the same for any number of them. */
export async function synthesize(
  machine: Machine,
  options: Partial<SynthOptions> = {},
  control: ParallelControl = {},
): Promise<Design> {
  const pool = createSynthPool(control.jobs);
  try {
    return await synthesizeOn(pool, machine, options, control);
  } finally {
    await pool.close();
  }
}
