import { PROBLEM_KINDS } from '../../core/formats/problem-kinds.ts';
import type { Findings } from '../service/api-problems.ts';
import { distinctFileNames } from './file-names.ts';
import { PROBLEMS_FOLDER, type ListedProblem } from './manifest.ts';
import { listAttempts, loadFindings } from './problem-attempts.ts';
import { listProblems, storedProblem } from './problems.ts';
import type { Store } from './store.ts';

export interface ExportedProblem {
  readonly listed: ListedProblem & { readonly results?: string };
  readonly text: string;
  /** The earliest first. */
  readonly results: readonly object[];
}

const fromOne = (numbers: readonly number[]): number[] => numbers.map((number) => number + 1);

/** Under the keys that the command line prints, and without what only the drawings need. */
function plainFindings({ answer, model, count, proofChecked, cover, coloring, comparison }: Findings): object {
  return {
    ...{ answer, model, count, proofChecked },
    ...(cover && { ...cover, columns: fromOne(cover.columns) }),
    ...(coloring && { ...coloring, colors: fromOne(coloring.colors), clique: fromOne(coloring.clique) }),
    ...(comparison && { ...comparison, rows: comparison.rows.map((row) => ({ ...row, working: undefined })) }),
  };
}

export async function exportedProblems(store: Store): Promise<ExportedProblem[]> {
  const stored = store.read(() =>
    listProblems(store).map(({ id }) => ({ ...storedProblem(store, id), attempts: listAttempts(store, id) })),
  );
  const fileNames = distinctFileNames(stored.map(({ name }) => name));
  const exported: ExportedProblem[] = [];
  for (const { name, kind, contents, attempts } of stored) {
    const stem = `${PROBLEMS_FOLDER}/${fileNames.get(name)}`;
    const results: object[] = [];
    for (const { id, task, status, stale, verdict } of attempts.toReversed())
      if (verdict) results.push({ status, stale, task, ...plainFindings(await loadFindings(store, id)) });
    const file = stem + PROBLEM_KINDS[kind].extensions[0];
    const listed = { name, file, kind, ...(results.length > 0 && { results: `${stem}.results.json` }) };
    exported.push({ listed, text: (await contents()).toString(), results });
  }
  return exported;
}
