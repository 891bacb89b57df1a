// Does a task, on threads that it starts and ends itself.
import { TooLarge } from '../../core/accelerators/architecture.ts';
import type { ArchitectureRow } from '../../core/accelerators/compare/comparison.ts';
import type { Problem } from '../../core/accelerators/problems.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { compareAccelerators } from '../accelerators/compare.ts';
import { withDriver, type AcceleratorProgress } from '../accelerators/driver.ts';
import { runAccelerator } from '../accelerators/run.ts';
import { ProjectError } from '../project/errors.ts';
import { safeFileName } from '../project/file-names.ts';
import { readAside } from '../project/problem-reading.ts';
import type { StoredProblem } from '../project/problems.ts';
import { findOptimum } from '../solving/optimum.ts';
import { solve } from '../solving/sat-pool.ts';
import type { Findings, Sample, Task, Values } from './api-problems.ts';

export interface TaskControl {
  readonly signal: AbortSignal;
  /** The user's own, never the project's. */
  readonly toolPath: string;
  /** The searches of a portfolio. */
  readonly jobs: number;
  readonly onFigures: (figures: Sample['figures']) => void;
  readonly onStage: (progress: AcceleratorProgress) => void;
  readonly onRow: (row: ArchitectureRow) => void;
}

type Found = Omit<Findings, 'samples'>;

const BENCH_SECONDS = 10;

async function withProblem<Result>(
  { kind, file, contents }: StoredProblem,
  work: (problem: Problem) => Promise<Result>,
): Promise<Result> {
  const { problem, diagnostics } = await readAside({ kind, bytes: await contents(), file });
  if (!problem) throw new InputError(diagnostics);
  try {
    return await work(problem);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const mend = 'choose another architecture or other sizes, or solve it in software';
    throw new ProjectError(file, 'too-large', `too large for this architecture: ${error.message}`, mend);
  }
}

function boundsOf({ cover, coloring }: Pick<Found, 'cover' | 'coloring'>): Sample['figures'] | undefined {
  if (cover) return { best: cover.weight, lowerBound: cover.lowerBound, nodes: cover.nodes };
  return coloring && { best: coloring.size, lowerBound: coloring.lowerBound, nodes: coloring.nodes };
}

async function inSoftware(problem: Problem, options: Values, control: TaskControl): Promise<Found> {
  const { signal, jobs, onFigures } = control;
  if (problem.kind === 'sat') {
    const solution = await solve(problem.formula, options, { signal, jobs, onProgress: onFigures });
    const { answer, model, count, proofChecked, statistics } = solution;
    return { answer, model, count, proofChecked, figures: statistics };
  }
  const run = { ...options, signal, onProgress: (bounds: object) => onFigures({ ...bounds }) };
  const found =
    problem.kind === 'cover'
      ? { cover: await findOptimum(problem.matrix, run) }
      : { coloring: await findOptimum(problem.graph, run) };
  return { answer: (found.cover ?? found.coloring).optimal ? 'sat' : 'unknown', ...found, figures: boundsOf(found) };
}

async function perform(problem: Problem, task: Task, control: TaskControl): Promise<Found> {
  const { signal, toolPath, onFigures, onStage, onRow } = control;
  if (task.way === 'software') return inSoftware(problem, task.options, control);
  if (task.way === 'accelerator') {
    const { architecture, settings, options } = task;
    // A short run is repeated to be timed, and counts from 0 again.
    let most = 0;
    const onProgress = ({ cycles }: AcceleratorProgress): void => {
      if (cycles) onFigures({ cycles: (most = Math.max(most, cycles)) });
    };
    const run = await runAccelerator(problem, { ...options, architecture, settings }, { signal, onProgress });
    const { answer, model, cover, coloring, tree, working, seconds, cycles, traffic } = run;
    const figures = { cycles, ...boundsOf(run), ...run.figures, ...traffic };
    return { answer, model, cover, coloring, tree, working, seconds, figures };
  }
  if (problem.kind !== 'sat') throw new Error('only a formula is compared');
  const request = { ...task.options, architectures: task.architectures, settings: task.settings, toolPath };
  const comparison = await compareAccelerators(problem.formula, request, { signal, onProgress: onStage, onRow });
  return { answer: comparison.answer, comparison };
}

export function performTask(stored: StoredProblem, task: Task, control: TaskControl): Promise<Found> {
  return withProblem(stored, (problem) => perform(problem, task, control));
}

/** What `accelerator build` would write. */
export function hardwareFiles(
  stored: StoredProblem,
  architecture: string,
  settings: Values,
  signal: AbortSignal,
): Promise<OutputFile[]> {
  const stem = `${safeFileName(stored.name)}.${architecture}`;
  const watch = { signal, timeLimit: BENCH_SECONDS, progress: { architecture, stage: 'compiling' } } as const;
  return withProblem(stored, (problem) =>
    withDriver(async (run) => {
      const subject = { problem, architecture, settings, stem };
      const units = await run('unitFiles', subject, watch);
      if (units.length > 0) return [...units, ...(await run('benchFiles', subject, watch))];
      const cause = 'the formula has no clause to satisfy, or an empty one, so there is no circuit to build';
      throw new ProjectError(stored.file, 'no-search', cause, 'solve it in software');
    }),
  );
}
