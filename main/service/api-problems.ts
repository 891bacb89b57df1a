// The calls of the second workbench: formulas, covering problems and graphs, and what was found for them.
import type { ArchitectureRow } from '../../core/accelerators/compare/comparison.ts';
import type { TimeSplit } from '../../core/accelerators/compare/times.ts';
import type { Solution } from '../../core/accelerators/problems.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import type { ProblemKind, ProblemOutline } from '../../core/formats/problem-kinds.ts';
import type { Method } from '../../core/method.ts';
import type { SatAnswer } from '../../core/solvers/formula.ts';
import type { Comparison } from '../accelerators/compare.ts';
import type { Failure, FormField, InProject } from './api.ts';

export interface ProblemEntry {
  readonly id: number;
  readonly name: string;
  readonly kind: ProblemKind;
  /** The SHA-256 of its text, in hexadecimal. */
  readonly digest: string;
  readonly bytes: number;
  /** Its latest attempt that has a verdict. */
  readonly latest?: Attempt;
}

export interface ProblemSource extends ProblemEntry {
  /** With `outline`, only the beginning. */
  readonly text: string;
  /** Only for a text that is too large to edit, and so is read by the service. */
  readonly outline?: ProblemOutline;
}

/** What an import adds to its outcome, if it found problems. */
export interface ImportedProblems {
  readonly problems?: readonly ProblemEntry[];
}

export type Values = Readonly<Record<string, number | string | boolean>>;

/** `options` are of the table that `ProblemMethods` has for the way, and `settings` are the architectures' own. */
export type Task = { readonly options: Values } & (
  | { readonly way: 'software' }
  | { readonly way: 'accelerator'; readonly architecture: string; readonly settings: Values }
  | { readonly way: 'comparison'; readonly architectures: readonly string[]; readonly settings: Values }
);

/** For a cover or a colouring, the answer is `sat` once `best` is known to be the least. */
export interface Verdict {
  readonly answer: SatAnswer;
  readonly best?: number;
  readonly lowerBound?: number;
}

/** A task that has ended, without its findings: small enough to list. */
export interface Attempt {
  readonly id: number;
  readonly problem: number;
  readonly task: Task;
  readonly status: 'done' | 'cancelled' | 'failed';
  readonly seconds: number;
  /** Whether the problem's text differs by now from the one that it read. */
  readonly stale: boolean;
  readonly verdict?: Verdict;
  readonly failure?: Failure;
}

/** The counts of a search, so many seconds after its start. */
export interface Sample {
  readonly seconds: number;
  readonly figures: Readonly<Record<string, number>>;
}

/** Columns, vertices and colours count from 0. */
export interface Findings extends Omit<Solution, 'cycles'> {
  /** The last holds the final counts. */
  readonly samples: readonly Sample[];
  /** The number of models, in decimal. */
  readonly count?: string;
  readonly proofChecked?: boolean;
  /** What an accelerator would take on a board. */
  readonly seconds?: TimeSplit;
  readonly comparison?: Comparison;
}

/** A task of this service that has not ended. */
export interface Activity {
  readonly id: number;
  readonly problem: number;
  readonly task: Task;
  readonly status: 'queued' | 'running';
  readonly seconds: number;
  readonly samples: readonly Sample[];
  /** Of a comparison: what it is at, and its rows so far. */
  readonly stage?: { readonly architecture: string; readonly stage: string; readonly cycles?: number };
  readonly rows?: readonly ArchitectureRow[];
}

export interface ArchitectureInfo extends Method {
  readonly source: string;
  readonly complete: boolean;
  readonly instanceSpecific: boolean;
  readonly kinds: readonly ProblemKind[];
  readonly options: readonly FormField[];
}

/** None of these options is a path or a program. */
export interface ProblemMethods {
  readonly software: Readonly<Record<ProblemKind, readonly FormField[]>>;
  readonly accelerator: readonly FormField[];
  readonly comparison: readonly FormField[];
  readonly architectures: readonly ArchitectureInfo[];
  readonly examples: readonly { readonly file: string; readonly title: string; readonly summary: string }[];
}

interface OfProblem extends InProject {
  readonly problem: number;
}
interface OfAttempt extends InProject {
  readonly attempt: number;
}

/** Each call's request and answer. */
export interface ProblemCalls {
  'problem.methods': [Record<string, never>, ProblemMethods];
  /** In the order of their names. */
  'problem.list': [InProject, ProblemEntry[]];
  /** A name that is taken gets a number. */
  'problem.create': [InProject & { name: string; kind: ProblemKind; text: string }, ProblemEntry];
  'problem.addExample': [InProject & { file: string }, ProblemEntry];
  'problem.read': [OfProblem, ProblemSource];
  /** `base` is the digest that the edit began from. If another window saved first, the answer is a new problem. */
  'problem.save': [OfProblem & { base: string; text: string }, ProblemEntry];
  'problem.rename': [OfProblem & { name: string }, ProblemEntry];
  'problem.remove': [OfProblem, null];

  'problem.start': [OfProblem & { task: Task }, Activity];
  'problem.activities': [InProject, Activity[]];
  /** One that has begun is kept as an attempt, with what it has found. */
  'problem.cancel': [InProject & { activity: number }, null];
  /** The latest first. */
  'problem.attempts': [OfProblem, Attempt[]];
  'problem.findings': [OfAttempt, Findings];
  'problem.removeAttempt': [OfAttempt, null];
  /** An architecture's RTL for the present text, and benches if its model replies within seconds. */
  'problem.hardware': [OfProblem & { architecture: string; settings: Values }, OutputFile[]];
}
