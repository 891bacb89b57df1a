// What was tried on each problem, and what came of it.
import type { Attempt, Findings } from '../service/api-problems.ts';
import { unpack } from './artefacts.ts';
import { gone, tooNew } from './errors.ts';
import type { Store } from './store.ts';

/** In version 1, findings are JSON. */
const FORMAT_VERSION = 1;

type Row = Pick<Attempt, 'id' | 'problem' | 'status' | 'seconds'> & {
  readonly stale: number;
  readonly task: string;
  readonly verdict: string | null;
  readonly failure: string | null;
};

const ROWS = `SELECT attempts.id, problem, status, seconds, task, verdict, failure,
                     attempts.digest <> problems.digest AS stale
              FROM attempts JOIN problems ON problems.id = problem`;

function attempts(store: Store, rest: string, ...values: unknown[]): Attempt[] {
  const parsed = <Value>(json: string | null): Value => (json === null ? undefined : JSON.parse(json)) as Value;
  return store.read(() =>
    store.all<Row>(`${ROWS} ${rest}`, ...values).map(({ stale, task, verdict, failure, ...plain }) => ({
      ...plain,
      stale: stale === 1,
      task: parsed<Attempt['task']>(task),
      verdict: parsed<Attempt['verdict']>(verdict),
      failure: parsed<Attempt['failure']>(failure),
    })),
  );
}

/** The latest first. */
export const listAttempts = (store: Store, problem: number): Attempt[] =>
  attempts(store, 'WHERE problem = ? ORDER BY attempts.id DESC', problem);

/** Each problem's latest attempt that has a verdict. */
export const latestVerdicts = (store: Store): Attempt[] =>
  attempts(store, 'WHERE attempts.id IN (SELECT max(id) FROM attempts WHERE verdict IS NOT NULL GROUP BY problem)');

/** `digest` is of the text that it read, and `findings` are packed. Does nothing if the problem has been removed. */
export function recordAttempt(
  store: Store,
  { problem, task, status, seconds, verdict, failure }: Omit<Attempt, 'id' | 'stale'>,
  digest: string,
  findings?: Buffer,
): void {
  store.write(() => {
    if (!store.get('SELECT id FROM problems WHERE id = ?', problem)) return;
    const sql = `INSERT INTO attempts (problem, digest, status, seconds, task, verdict, failure)
                 VALUES (?, ?, ?, ?, ?, ?, ?)`;
    const json = [task, verdict, failure].map((value) => (value ? JSON.stringify(value) : null));
    const id = store.change(sql, problem, digest, status, seconds, ...json);
    const details = 'INSERT INTO attempt_details (attempt, format_version, data) VALUES (?, ?, ?)';
    if (findings) store.change(details, id, FORMAT_VERSION, findings);
  });
}

export async function loadFindings(store: Store, attempt: number): Promise<Findings> {
  const sql = 'SELECT format_version AS version, data FROM attempt_details WHERE attempt = ?';
  const row = store.get<{ version: number; data: Buffer }>(sql, attempt);
  if (!row) throw gone(store.path, 'result');
  if (row.version > FORMAT_VERSION) throw tooNew(store.path);
  return JSON.parse((await unpack(store, row.data)).toString()) as Findings;
}

export function removeAttempt(store: Store, id: number): void {
  store.change('DELETE FROM attempts WHERE id = ?', id);
}
