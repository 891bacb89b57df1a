import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { resolveOptions } from '../../core/method.ts';
import type { Failure, FlowResult, FlowRun, MachineEntry, Run, RunResult, RunStatus } from '../service/api.ts';
import { gone } from './errors.ts';
import { hasEnded, removeLock } from './lease.ts';
import { inheritLibraries, LIBRARY_CHANGED } from './libraries.ts';
import type { Store } from './store.ts';

interface Row extends Pick<Run, 'id' | 'machine' | 'revision' | 'status' | 'queuedAt'> {
  readonly parent: number | null;
  readonly seconds: number | null;
  readonly stale: number;
  readonly options: string;
  readonly progress: string | null;
  readonly figures: string | null;
  readonly failure: string | null;
}

export interface Ending<Result = RunResult> {
  readonly status: RunStatus;
  readonly seconds?: number;
  /** Those that it ran with, if they can differ from those that it was queued with. */
  readonly options?: SynthOptions;
  readonly result?: Result;
  readonly failure?: Failure;
}

/** A run from before an option existed behaved as its default does. */
const DEFAULTS = resolveOptions<SynthOptions>(SYNTH_OPTIONS, {});

const parsed = (json: string | null): unknown => (json === null ? undefined : JSON.parse(json));
const stored = (value: object | undefined): string | null => (value ? JSON.stringify(value) : null);

function select<Kind>(store: Store, kind: string, condition: string, values: unknown[], defaults = {}): Kind[] {
  const sql = `
    SELECT runs.id, parent, runs.machine, runs.revision, status, queued_at AS queuedAt, seconds, options, progress,
           figures, failure, used.digest != latest.digest OR ${LIBRARY_CHANGED} AS stale
    FROM runs
    JOIN machines ON machines.id = runs.machine
    JOIN revisions AS used ON used.id = runs.revision
    JOIN revisions AS latest ON latest.id = machines.revision
    WHERE kind = ? AND ${condition} ORDER BY runs.id DESC`;
  return store.read(() =>
    store
      .all<Row>(sql, kind, ...values)
      .map(({ parent, seconds, stale, options, progress, figures, failure, ...plain }) => ({
        ...plain,
        ...(parent !== null && { parent }),
        seconds: seconds ?? undefined,
        stale: stale === 1,
        options: { ...defaults, ...(parsed(options) as object) },
        progress: parsed(progress),
        result: parsed(figures),
        failure: parsed(failure),
      })),
  ) as Kind[];
}

const selectRuns = (store: Store, condition: string, ...values: unknown[]): Run[] =>
  select(store, 'synth', condition, values, DEFAULTS);

const selectExplorations = (store: Store, condition: string, ...values: unknown[]): Run[] =>
  select<Run>(store, 'explore', condition, values, DEFAULTS).map((run) => ({ ...run, explores: true }));

export const listExplorations = (store: Store, machine: number): Run[] =>
  selectExplorations(store, 'runs.machine = ?', machine);

export function addFrontRun(store: Store, { id, machine, revision, queuedAt, options }: Run): number {
  const sql = `INSERT INTO runs (kind, parent, machine, revision, status, queued_at, options)
               VALUES ('synth', ?, ?, ?, 'queued', ?, ?)`;
  return inheritLibraries(store, id, store.change(sql, id, machine, revision, queuedAt, stored(options)));
}

export const listFlowRuns = (store: Store, machine: number): FlowRun[] =>
  select(store, 'implement', 'runs.machine = ?', [machine]);

export function requireFlowRun(store: Store, id: number): FlowRun {
  const run = select<FlowRun>(store, 'implement', 'runs.id = ?', [id]).at(0);
  if (!run) throw gone(store.path, 'run');
  return run;
}

/** It has its parent's revision, and so goes stale with it. */
export function addFlowRun(store: Store, parent: Run, options: FlowRun['options'], owner: string | null): number {
  const sql = `INSERT INTO runs (kind, parent, machine, revision, status, owner, queued_at, options)
               VALUES ('implement', ?, ?, ?, 'queued', ?, ?, ?)`;
  const id = store.change(sql, parent.id, parent.machine, parent.revision, owner, Date.now(), stored(options));
  return inheritLibraries(store, parent.id, id);
}

export const listRuns = (store: Store, machine: number): Run[] => selectRuns(store, 'runs.machine = ?', machine);
export const findRun = (store: Store, id: number): Run | undefined =>
  selectRuns(store, 'runs.id = ?', id).at(0) ?? selectExplorations(store, 'runs.id = ?', id).at(0);

/** In the order in which they were queued. */
export function activeRuns(store: Store): Run[] {
  const owned = 'runs.id IN (SELECT id FROM runs WHERE owner IS NOT NULL)';
  return [...selectRuns(store, owned), ...selectExplorations(store, owned)].sort((a, b) => a.id - b.id);
}

export function requireRun(store: Store, id: number): Run {
  const run = findRun(store, id);
  if (!run) throw gone(store.path, 'run');
  return run;
}

/** The latest run with a result, of one machine or of each. */
export function latestResults(store: Store, machine?: number): Run[] {
  const latest = `SELECT id FROM runs WHERE machine = one.id AND kind = 'synth' AND figures IS NOT NULL
                  ORDER BY id DESC LIMIT 1`;
  const condition = `runs.id IN (SELECT (${latest}) FROM machines AS one WHERE one.id = coalesce(?, one.id))`;
  return selectRuns(store, condition, machine ?? null);
}

export type SearchKind = 'synth' | 'explore';

export function addRun(
  store: Store,
  machine: MachineEntry,
  options: SynthOptions,
  owner: string,
  kind: SearchKind = 'synth',
): number {
  const sql = `INSERT INTO runs (kind, machine, revision, status, owner, queued_at, options)
               VALUES (?, ?, ?, 'queued', ?, ?, ?)`;
  return store.change(sql, kind, machine.id, machine.revision, owner, Date.now(), stored(options));
}

export function recordProgress(store: Store, id: number, progress: Run['progress']): void {
  const sql = "UPDATE runs SET status = 'running', progress = ? WHERE id = ? AND owner IS NOT NULL";
  store.change(sql, stored(progress), id);
}

export function endRun(store: Store, id: number, ending: Ending<RunResult | FlowResult>): void {
  const { status, seconds, options, result, failure } = ending;
  const sql = `UPDATE runs SET status = ?, seconds = ?, figures = ?, failure = ?, owner = NULL, progress = NULL,
               options = coalesce(?, options) WHERE id = ?`;
  store.change(sql, status, seconds ?? null, stored(result), stored(failure), stored(options), id);
}

/** Leaves word for the process that owns the run. */
export function askToStop(store: Store, id: number): void {
  store.change('UPDATE runs SET stop_asked = 1 WHERE id = ? AND owner IS NOT NULL', id);
}

/** Those of an owner's runs that nobody has cancelled or removed. */
export function wantedRuns(store: Store, owner: string): Set<number> {
  const rows = store.all<{ id: number }>('SELECT id FROM runs WHERE owner = ? AND NOT stop_asked', owner);
  return new Set(rows.map(({ id }) => id));
}

export function removeRun(store: Store, id: number): void {
  store.change('DELETE FROM runs WHERE id = ?', id);
}

/** Marks the unfinished runs of owners that have ended, and tells whether there were any. */
export function interruptOrphans(store: Store): boolean {
  const sql = 'SELECT DISTINCT owner FROM runs WHERE owner IS NOT NULL';
  const ended = store.read(() => store.all<{ owner: string }>(sql)).filter(({ owner }) => hasEnded(store.path, owner));
  for (const { owner } of ended) {
    store.change("UPDATE runs SET status = 'interrupted', owner = NULL, progress = NULL WHERE owner = ?", owner);
    removeLock(store.path, owner);
  }
  return ended.length > 0;
}
