// The benchmark machines, the reference figures, the judge and the Yosys baseline, all kept beside the project.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readDimacsCnf } from '../core/formats/dimacs-cnf.ts';
import type { Formula, SatAnswer } from '../core/solvers/formula.ts';
import { execute, runNode } from './process.ts';

export const SHARED = resolve(import.meta.dirname, '../../shared');
const JUDGE_LIMIT_MS = 300_000;

/** The tools do nothing when they are called through a link. */
const tool = (name: string): string => realpathSync(join(SHARED, 'tools', name));

export interface Specimen {
  readonly name: string;
  readonly file: string;
}

export interface Benchmark extends Specimen {
  /** Its row of reference.tsv, by column. */
  readonly reference: Readonly<Record<string, number>>;
}

/** The figures of one of the tables, by machine and by column. */
function readFigures(file: string): [string, Record<string, number>][] {
  const table = join(SHARED, 'benchmarks', file);
  if (!existsSync(table)) return [];
  const [header, ...rows] = readFileSync(table, 'utf8')
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return rows.map(([name, ...cells]) => [
    name,
    Object.fromEntries(cells.map((cell, i) => [header[i + 1], parseFloat(cell)])),
  ]);
}

export function readBenchmarks(): Benchmark[] {
  return readFigures('reference.tsv').map(([name, reference]) => ({
    name,
    file: join(SHARED, `benchmarks/kiss2/${name}.kiss2`),
    reference,
  }));
}

/** A column of published.tsv, for the machines that it has a figure for. */
export function readPublished(column: string): Map<string, number> {
  return new Map(
    readFigures('published.tsv').flatMap(([name, row]) => (Number.isFinite(row[column]) ? [[name, row[column]]] : [])),
  );
}

const formulaFile = (name: string): string => join(SHARED, 'benchmarks/cnf', name);

export function readFormula(name: string): Formula {
  return readDimacsCnf(readFileSync(formulaFile(name))).formula;
}

/** The public formulas, with their known answers. */
export function readFormulas(): (Specimen & { readonly formula: Formula; readonly answer: SatAnswer })[] {
  const table = readFileSync(join(SHARED, 'benchmarks/cnf-answers.tsv'), 'utf8');
  return [...table.matchAll(/^(\S+)\t(UN)?SATISFIABLE/gm)].map(([, name, negated]) => ({
    name,
    file: formulaFile(name),
    formula: readFormula(name),
    answer: negated ? 'unsat' : 'sat',
  }));
}

export interface Judgement {
  readonly verdict: 'proven' | 'WRONG' | 'no verdict';
  /** Only for BLIF. */
  readonly luts?: number;
}

export async function judge(spec: string, circuit: string, flags: readonly string[] = []): Promise<Judgement> {
  const words = [tool('judge.mjs'), spec, circuit, ...flags];
  const { status, stdout } = await execute(process.execPath, words, { timeout: JUDGE_LIMIT_MS });
  if ((status !== 0 && status !== 1) || stdout === '') return { verdict: 'no verdict' };
  const { proven, luts } = JSON.parse(stdout) as { proven: boolean; luts?: number };
  return { verdict: proven ? 'proven' : 'WRONG', luts };
}

export interface YosysRun {
  readonly luts: number;
  readonly seconds: number;
}

export async function yosys(spec: string, target: 'ice40' | 'lut6'): Promise<YosysRun> {
  const { stdout, seconds } = await runNode([tool('baseline.mjs'), spec, target]);
  return { luts: (JSON.parse(stdout) as { luts: number }).luts, seconds };
}

/** The table as the `case` statement that baseline.mjs gives to Yosys. */
export async function textbookVerilog(spec: string, encoding: 'none' | 'one-hot'): Promise<string> {
  const load = <Module>(name: string): Promise<Module> => import(pathToFileURL(tool(name)).href) as Promise<Module>;
  const { readKiss } = await load<{ readKiss: (text: string) => unknown }>('judge.mjs');
  const baseline = await load<{ textbookVerilog: (table: unknown, encoding: string) => string }>('baseline.mjs');
  return baseline.textbookVerilog(readKiss(readFileSync(spec, 'utf8')), encoding);
}
