import { anneal } from '../logic/optimiser/anneal.ts';
import { plainCost } from './baselines.ts';
import { memoryCandidate, seedMemory, surveyMemory, textbookCandidate } from './memory-steps.ts';
import { prepare } from './preparation.ts';
import { proved, provedCircuit } from './proof.ts';
import { assignCodes, seedNetwork } from './seed.ts';
import { wholeDesign } from './whole.ts';

/** The heavy steps of a synthesis. Their arguments and results are plain data, so any thread can run them. */
const STEPS = {
  prepare,
  plainCost,
  assignCodes,
  seedNetwork,
  anneal,
  provedCircuit,
  wholeDesign,
  surveyMemory,
  seedMemory,
  memoryCandidate,
  textbookCandidate,
  proved,
};

type Steps = typeof STEPS;
export type Task = {
  [Name in keyof Steps]: { readonly step: Name; readonly args: Parameters<Steps[Name]> };
}[keyof Steps];
export type TaskResult = ReturnType<Steps[keyof Steps]>;

export function runTask({ step, args }: Task, shouldStop?: () => boolean): TaskResult {
  if (step === 'anneal') return anneal(args[0], args[1], args[2], shouldStop);
  if (step === 'wholeDesign') return wholeDesign(args[0], args[1], shouldStop);
  if (step === 'textbookCandidate') return textbookCandidate(args[0], args[1], args[2], args[3], shouldStop);
  return (STEPS[step] as (...given: typeof args) => TaskResult)(...args);
}

export type StepRunner = <Name extends keyof Steps>(
  step: Name,
  ...args: Parameters<Steps[Name]>
) => Promise<ReturnType<Steps[Name]>>;

/** Gives a runner of tasks the types of the steps. */
export function stepRunner(run: (task: Task) => Promise<TaskResult>): StepRunner {
  return ((step, ...args) => run({ step, args } as Task)) as StepRunner;
}
