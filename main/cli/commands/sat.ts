import type { Command } from 'commander';
import { resolve } from 'node:path';
import { readDimacsCnf, type CnfFile } from '../../../core/formats/dimacs-cnf.ts';
import { MAX_SECONDS, OptionError } from '../../../core/method.ts';
import { clauseCount, type SatStatistics } from '../../../core/solvers/formula.ts';
import type { SatSolution } from '../../../core/solvers/sat/solve.ts';
import { ifProcessEnds } from '../../ending.ts';
import { foldedName } from '../../files.ts';
import { inputName, MAX_UNPACKED, readUnpacked, STANDARD_INPUT } from '../../solving/input.ts';
import { PORTFOLIO_JOBS, SOLVE_OPTIONS, type SolveOptions } from '../../solving/options.ts';
import { refuseToReplaceFormula, resultText, valueLines, VERDICTS } from '../../solving/output.ts';
import { resolveSolveOptions, solve } from '../../solving/sat-pool.ts';
import { commitFiles, StagedFile } from '../../staged-files.ts';
import { attempt, printDiagnostics } from '../failure.ts';
import { addFlags, flagValues } from '../flags.ts';
import { interruptSignal } from '../interrupt.ts';
import { hasLiveLine, printJson, printMessage, printResult, showStatus } from '../terminal.ts';

interface Flags {
  readonly proof?: string;
  readonly quiet?: boolean;
  readonly json?: boolean;
  readonly jobs: number;
  readonly maxUnpacked: number;
  readonly timeLimit: number;
  readonly seed: number;
}

/** The options of MiniSat that scripts use most, as flags of this command. */
const MINISAT_OPTIONS: Readonly<Record<string, (value: number) => Partial<Flags>>> = {
  verb: (level) => ({ quiet: level === 0 }),
  'cpu-lim': (seconds) => ({ timeLimit: Math.min(seconds, MAX_SECONDS) }),
  'rnd-seed': (seed) => ({ seed }),
};

export function define(command: Command): void {
  command
    .argument('[file]', 'the formula in DIMACS CNF, plain or gzip; standard input if absent or -')
    .argument('[result]', "a file for the answer in MiniSat's form")
    .allowUnknownOption()
    .allowExcessArguments();
  // Here a time limit may be a fraction, and covers reading too.
  const table = SOLVE_OPTIONS.map((spec) =>
    spec.id === 'timeLimit' && spec.kind === 'integer' ? ({ ...spec, kind: 'number' } as const) : spec,
  );
  addFlags(command, [...table, PORTFOLIO_JOBS, MAX_UNPACKED]);
  command
    .option('--proof <file>', 'write a DRAT proof')
    .option('-q, --quiet', 'print no comment lines')
    .option('--json', 'print only JSON on stdout')
    .addHelpText('after', "\nMiniSat's -verb=N, -cpu-lim=N and -rnd-seed=N work too.")
    .addHelpText('after', 'Exits 10 if the formula is satisfiable, 20 if it is not, and 0 if that is unknown.');
}

function readWords(command: Command): { flags: Flags; file: string; result?: string } {
  let flags = command.opts<Flags>();
  const files = [];
  for (const word of command.args) {
    const [, name = '', value] = /^-([a-z-]+)=(\d+)$/.exec(word) ?? [];
    if (Object.hasOwn(MINISAT_OPTIONS, name)) flags = { ...flags, ...MINISAT_OPTIONS[name](Number(value)) };
    else if (/^-./.test(word)) throw new OptionError(`unknown option '${word}'; add --help to see the usage`);
    else files.push(word);
  }
  if (files.length > 2) throw new OptionError('give one formula, and at most one file for its result');
  const [file = STANDARD_INPUT, result] = files;
  for (const path of [result, flags.proof]) if (path !== undefined) refuseToReplaceFormula(path, file);
  if (result && flags.proof && foldedName(resolve(result)) === foldedName(resolve(flags.proof)))
    throw new OptionError('the result and the proof need a file each');
  return { flags, file, result };
}

/** Aborted by Ctrl-C, by a request to end, at the time limit, or when no one reads the output any more. */
function stopSignal(seconds: number): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  interruptSignal('Stopping.').addEventListener('abort', stop);
  process.once('SIGTERM', stop);
  process.stdout.once('error', stop);
  if (seconds > 0) setTimeout(stop, 1000 * seconds).unref();
  return controller.signal;
}

export function run(command: Command): Promise<number> {
  const { flags, file, result } = readWords(command);
  const given = { ...flagValues<SolveOptions>(command, SOLVE_OPTIONS), seed: flags.seed, timeLimit: 0 };
  const options = resolveSolveOptions(given, flags.proof !== undefined);
  const signal = stopSignal(flags.timeLimit);
  const name = inputName(file);
  if (file === STANDARD_INPUT && process.stdin.isTTY) printMessage('Reading a formula from the terminal, to Ctrl-D.');
  return attempt(name, flags.json, async () => {
    const bytes = await readUnpacked(file, flags.maxUnpacked, signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
      return undefined;
    });
    const input = bytes && readDimacsCnf(bytes, name);
    printDiagnostics(input?.warnings ?? []);
    const solution = await withFiles(async (open): Promise<SatSolution> => {
      const resultFile = open(result);
      const found: SatSolution = input
        ? await search(input, options, flags, signal, open(flags.proof))
        : { engine: options.engine, answer: 'unknown', statistics: {} };
      resultFile?.write(resultText(found));
      return found;
    });
    report(name, input, solution, flags);
    return VERDICTS[solution.answer].exitCode;
  });
}

/** Files are opened before the long work, to find a bad path early, and replace earlier ones only if it ends well. */
async function withFiles<Result>(
  work: (open: (path: string | undefined) => StagedFile | undefined) => Promise<Result>,
): Promise<Result> {
  const files: StagedFile[] = [];
  const discard = (): void => files.forEach((file) => file.discard());
  const release = ifProcessEnds(discard);
  try {
    const result = await work((path) => {
      if (path === undefined) return undefined;
      files.push(StagedFile.open(path));
      return files.at(-1);
    });
    commitFiles(files);
    return result;
  } finally {
    discard();
    release();
  }
}

function search(
  input: CnfFile,
  options: SolveOptions,
  flags: Flags,
  signal: AbortSignal,
  proof?: StagedFile,
): Promise<SatSolution> {
  const live = hasLiveLine() && !flags.quiet && !options.all;
  return solve(input.formula, options, {
    signal,
    jobs: flags.jobs,
    onProgress: live ? (statistics) => showStatus(describe(statistics)) : undefined,
    onProof: proof && ((chunk) => proof.write(chunk)),
    onModel: (model) => printLine(flags.json ? JSON.stringify({ model }) : `v ${[...model, 0].join(' ')}`),
  });
}

/** Waits for a slow reader, so that a long list does not pile up in memory. */
function printLine(line: string): Promise<unknown> | undefined {
  const { stdout } = process;
  if (stdout.writableLength < stdout.writableHighWaterMark) return void stdout.write(`${line}\n`);
  return new Promise((done) => stdout.write(`${line}\n`, done));
}

function describe(statistics: SatStatistics): string {
  const words = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(statistics)
    .map(([key, value]) => `${words(key)} ${value}`)
    .join(', ');
}

function report(file: string, input: CnfFile | undefined, solution: SatSolution, { json, quiet }: Flags): void {
  const { answer, engine, model, count, complete, proofChecked, statistics } = solution;
  const size = input && { variables: input.formula.variables, clauses: clauseCount(input.formula) };
  const seconds = Math.round(performance.now()) / 1000;
  if (json) return printJson({ file, ok: true, ...size, ...solution, seconds, diagnostics: input?.warnings ?? [] });
  const comments = [
    size && describe(size),
    `${engine}: ${describe({ ...statistics, seconds })}`,
    proofChecked && 'the proof is verified',
    engine === 'external' && answer === 'unsat' && "this is the solver's word, without a proof",
    complete === false && `models listed: ${count}; there may be more`,
  ];
  if (!quiet) for (const comment of comments) if (comment) printResult(`c ${comment}`);
  printResult(VERDICTS[answer].line);
  // The line of the model counting competition.
  if (count !== undefined && complete !== false) printResult(`c s exact arb int ${count}`);
  if (model) printResult(valueLines(model));
}
