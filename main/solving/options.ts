import { availableParallelism } from 'node:os';
import { count, MAX_SECONDS, type Method, type OptionSpec } from '../../core/method.ts';
import { SAT_ENGINES } from '../../core/solvers/sat/engines.ts';
import { type SatOptions, satOptions } from '../../core/solvers/sat/options.ts';

export interface SolveOptions extends SatOptions {
  /** In seconds; 0 is no limit. */
  readonly timeLimit: number;
  /** The program of the engine `external`; empty for the first well-known one that is installed. */
  readonly solver: string;
}

export const ENGINES: readonly Method[] = [
  ...SAT_ENGINES,
  {
    id: 'portfolio',
    title: 'Portfolio',
    help: 'races different searches, one on each core, and takes the first answer',
  },
  { id: 'external', title: 'Installed solver', help: 'runs a solver such as Kissat or MiniSat, and checks its model' },
];

export const SOLVE_OPTIONS: readonly OptionSpec[] = [
  ...satOptions(ENGINES),
  count('timeLimit', 'Time limit', 'give up after this many seconds; 0 is no limit', 0, 0, MAX_SECONDS),
  { id: 'solver', title: 'Solver', help: 'the name or path of the external solver', kind: 'text', default: '' },
];

export const PORTFOLIO_JOBS = count('jobs', 'Jobs', 'the searches of a portfolio', availableParallelism(), 1, 1024);
