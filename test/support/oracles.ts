import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { onPath } from '../../scripts/on-path.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const SHARED = resolve(ROOT, '../shared');
const JUDGE = join(SHARED, 'tools/judge.mjs');

/** For `test.skipIf`: whether a tool is missing from PATH. In CI a missing tool is a failure, not a skip. */
export function lacks(...tools) {
  const missing = tools.filter((tool) => !onPath(tool));
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(', ')}`);
  console.warn(`Skipping the checks that need ${missing.join(', ')}.`);
  return true;
}

/** For `test.skipIf`: whether the judge and the benchmark machines are absent. */
export function lacksShared() {
  if (existsSync(JUDGE)) return false;
  console.warn('Skipping the checks that need ../shared.');
  return true;
}

export function benchmarkFiles() {
  const folder = join(SHARED, 'benchmarks/kiss2');
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** A folder that goes when the present test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'fsmforge-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function run(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { maxBuffer: 1 << 28, ...options });
  if (error) throw error;
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** The independent judge's verdict on a circuit file. */
export function judge(specFile, circuitFile, ...flags) {
  const { status, stdout, stderr } = run(process.execPath, [realpathSync(JUDGE), specFile, circuitFile, ...flags]);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return JSON.parse(stdout);
}
