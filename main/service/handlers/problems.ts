import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { baseName } from '../../../core/formats/findings.ts';
import { problemKindOfFileName, type ProblemKind } from '../../../core/formats/problem-kinds.ts';
import { PROBLEM_KIND } from '../../project/manifest.ts';
import { listAttempts, loadFindings, removeAttempt } from '../../project/problem-attempts.ts';
import { packText } from '../../project/problem-bytes.ts';
import { readAside } from '../../project/problem-reading.ts';
import * as problems from '../../project/problems.ts';
import { NAME } from '../../project/shapes.ts';
import type { ProblemSource } from '../api-problems.ts';
import { examplePath } from '../examples.ts';
import { checkHardware, PROBLEM_METHODS, TASK, VALUES } from '../problem-methods.ts';
import { hardwareFiles } from '../problem-tasks.ts';
import { changing, handler, ID, inProject, type Handlers } from './handler.ts';

const MOST_EDITED_BYTES = 2 ** 20;
const SHOWN_HEAD_BYTES = 2 ** 16;
const MOST_DIAGNOSTICS = 500;
const EXAMPLE = z.enum(PROBLEM_METHODS.examples.map(({ file }) => file));

async function sourceOf({ file, contents, ...entry }: problems.StoredProblem): Promise<ProblemSource> {
  const bytes = await contents();
  if (bytes.length <= MOST_EDITED_BYTES) return { ...entry, text: new TextDecoder().decode(bytes) };
  const head = new TextDecoder().decode(bytes.subarray(0, SHOWN_HEAD_BYTES));
  const { size, diagnostics } = await readAside({ kind: entry.kind, bytes, file });
  const outline = { size, diagnostics: diagnostics.slice(0, MOST_DIAGNOSTICS) };
  return { ...entry, text: head.slice(0, head.lastIndexOf('\n') + 1) || head, outline };
}

export const PROBLEM_HANDLERS: Handlers<'problem'> = {
  'problem.methods': handler({}, () => PROBLEM_METHODS),
  'problem.list': inProject({}, ({ store }) => problems.listProblems(store)),
  'problem.create': changing({ name: NAME, kind: PROBLEM_KIND, text: z.string() }, async ({ store }, request) =>
    problems.addProblem(store, { ...request, ...(await packText(request.text)) }),
  ),
  'problem.addExample': changing({ file: EXAMPLE }, async ({ store }, { file }) => {
    const text = await packText(await readFile(examplePath(`problems/${file}`)));
    const kind = problemKindOfFileName(file) as ProblemKind;
    return problems.addProblem(store, { name: baseName(file), kind, ...text });
  }),
  'problem.read': inProject({ problem: ID }, ({ store }, { problem }) =>
    sourceOf(problems.storedProblem(store, problem)),
  ),
  'problem.save': changing({ problem: ID, base: z.string(), text: z.string() }, async ({ store }, request) =>
    problems.saveProblem(store, request.problem, request.base, await packText(request.text)),
  ),
  'problem.rename': changing({ problem: ID, name: NAME }, ({ store }, { problem, name }) =>
    problems.renameProblem(store, problem, name),
  ),
  'problem.remove': changing({ problem: ID }, (project, { problem }) => {
    problems.removeProblem(project.store, problem);
    project.activities.cancel((activity) => activity.problem === problem);
    return null;
  }),

  'problem.start': changing({ problem: ID, task: TASK }, (project, { problem, task }, { user }) =>
    project.activities.start(problem, task, user.toolPath),
  ),
  'problem.activities': inProject({}, (project) => project.activities.list()),
  'problem.cancel': inProject({ activity: ID }, (project, { activity }) => {
    project.activities.cancel(({ id }) => id === activity);
    return null;
  }),
  'problem.attempts': inProject({ problem: ID }, ({ store }, { problem }) => listAttempts(store, problem)),
  'problem.findings': inProject({ attempt: ID }, ({ store }, { attempt }) => loadFindings(store, attempt)),
  'problem.removeAttempt': changing({ attempt: ID }, ({ store }, { attempt }) => {
    removeAttempt(store, attempt);
    return null;
  }),
  'problem.hardware': inProject(
    { problem: ID, architecture: z.string(), settings: VALUES },
    ({ store }, { problem, architecture, settings }) => {
      const stored = problems.storedProblem(store, problem);
      checkHardware(stored.kind, architecture, settings);
      return hardwareFiles(stored, architecture, settings, store.closed);
    },
  ),
};
