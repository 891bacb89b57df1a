import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { compacted, type Formula, satisfies } from '../../core/solvers/formula.ts';
import { modelOf, renamedModel } from '../../core/solvers/sat/models.ts';
import type { SatSolution } from '../../core/solvers/sat/solve.ts';
import { findProgram, OPEN_TOOL_FOLDERS } from '../toolchains/find-tools.ts';
import { runProcess } from '../toolchains/process.ts';
import { inScratchFolder } from '../toolchains/scratch.ts';
import { ToolError } from '../toolchains/toolchain.ts';

const KNOWN_SOLVERS = ['kissat', 'cadical', 'cryptominisat5', 'glucose', 'minisat', 'picosat'];
/** These write their answer to a second file. All others are taken to print it as in the SAT competition. */
const WRITES_RESULT_FILE = /^(minisat|glucose)/i;
const [FORMULA_FILE, RESULT_FILE] = ['formula.cnf', 'result.txt'];
const SHOWN_LINES = 5;

function findSolver(solver: string): string {
  const isPath = basename(solver) !== solver;
  const candidates = isPath ? [resolve(solver)] : solver ? [solver] : KNOWN_SOLVERS;
  for (const candidate of candidates) {
    const path = findProgram(candidate, OPEN_TOOL_FOLDERS, isPath ? dirname(candidate) : '');
    if (path) return path;
  }
  throw new ToolError({
    kind: 'missing-tool',
    message: solver ? `cannot find the solver ${solver}` : `cannot find any of ${KNOWN_SOLVERS.join(', ')}`,
    fix: 'install a solver, or give its path with --solver',
    lines: [],
  });
}

/** Runs an installed solver. Its model is checked; its word that there is none is taken on trust. */
export async function solveExternally(whole: Formula, solver: string, signal: AbortSignal): Promise<SatSolution> {
  const path = findSolver(solver);
  const { formula, names } = compacted(whole);
  const unknown = { engine: 'external', answer: 'unknown', statistics: {} } as const;
  const usesFile = WRITES_RESULT_FILE.test(basename(path));
  let log = '';
  const run = await inScratchFolder(async (folder) => {
    await writeFile(join(folder, FORMULA_FILE), writeDimacsCnf(formula));
    const args = usesFile ? [FORMULA_FILE, RESULT_FILE] : [FORMULA_FILE];
    const exitCode = await runProcess({ path, args }, folder, (text) => (log += text), signal);
    return { exitCode, result: await readFile(join(folder, RESULT_FILE), 'utf8').catch(() => '') };
  }).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  if (!run) return unknown;

  const failure = (what: string): ToolError => {
    const lines = log.split(/\r?\n/).filter(Boolean).slice(-SHOWN_LINES);
    const fix = 'check that it is a SAT solver that prints s and v lines, or choose another';
    return new ToolError({ kind: 'tool-failed', message: `${basename(path)} ${what}`, fix, lines }, log);
  };
  const word = (/^(SAT|UNSAT|INDET)\b/.exec(run.result) ?? /^s (SAT|UNSAT|UNKNOWN)/m.exec(log))?.[1];
  if (word === 'UNSAT' && run.exitCode !== 10) return { ...unknown, answer: 'unsat' };
  if (word === 'INDET' || word === 'UNKNOWN') return unknown;
  if (word !== 'SAT') throw failure(`ended with code ${run.exitCode} and no clear answer`);
  const values = new Uint8Array(formula.variables + 1);
  const literals = run.result || (log.match(/^v\s.*/gm) ?? []).join(' ');
  for (const [literal] of literals.matchAll(/-?\d+/g)) if (Number(literal) > 0) values[Number(literal)] = 1;
  const model = renamedModel(modelOf(values, formula.variables), names, whole);
  if (!satisfies(whole, model)) throw failure('gave a model that does not satisfy the formula');
  return { ...unknown, answer: 'sat', model };
}
