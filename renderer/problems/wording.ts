import { counted } from '../../core/formats/findings.ts';
import type { ProblemKind } from '../../core/formats/problem-kinds.ts';
import type { Task, Verdict } from '../../main/service/api-problems.ts';

export const STALE_HELP = 'The text has changed since this result';

const ANSWERS = { sat: 'Satisfiable', unsat: 'Unsatisfiable', unknown: 'Undecided' };

export const whole = (value: number): string => value.toLocaleString('en');

export function headline(kind: ProblemKind, { answer, best = 0 }: Verdict): string {
  if (kind === 'sat') return ANSWERS[answer];
  return kind === 'cover' ? `Cover of weight ${whole(best)}` : counted(best, 'colour');
}

/** For the side bar. */
export function briefly(kind: ProblemKind, { answer, best = 0 }: Verdict): string {
  if (kind === 'sat') return answer;
  return `${answer === 'sat' ? '' : '≤ '}${kind === 'cover' ? `weight ${best}` : counted(best, 'colour')}`;
}

export function describeTask(task: Task): string {
  if (task.way === 'software') return String(task.options.engine ?? 'software');
  return task.way === 'accelerator'
    ? `the model of ${task.architecture}`
    : counted(task.architectures.length, 'architecture');
}

/** `lowerBound` as `Lower bound`. */
export function titleOf(id: string): string {
  const words = id.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
