import { counted } from '../../core/formats/findings.ts';
import type { ProblemKind } from '../../core/formats/problem-kinds.ts';
import type { Task, Verdict } from '../../main/service/api-problems.ts';
import { capitalised, grouped } from '../ui/text.ts';

export const STALE_HELP = 'The text has changed since this result';

const ANSWERS = { sat: 'Satisfiable', unsat: 'Unsatisfiable', unknown: 'Unknown' };

export function headline(kind: ProblemKind, { answer, best }: Verdict): string {
  if (kind === 'sat' || best === undefined) return ANSWERS[answer];
  return kind === 'cover' ? `Cover of weight ${grouped(best)}` : counted(best, 'colour');
}

/** For the side bar. */
export function briefly(kind: ProblemKind, { answer, best }: Verdict): string {
  if (kind === 'sat' || best === undefined) return answer;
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
  return capitalised(id.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}
