// What the three accelerator commands share: their input, the architectures' flags, and progress.
import { Option, type Command } from 'commander';
import { TooLarge, type Architecture } from '../../../core/accelerators/architecture.ts';
import {
  ARCHITECTURE_OPTIONS,
  ARCHITECTURES,
  findArchitecture,
  takesOption,
} from '../../../core/accelerators/architectures.ts';
import type { AcceleratorProblem } from '../../../core/accelerators/problems.ts';
import type { GivenSettings } from '../../../core/accelerators/run.ts';
import { readCoverProblem } from '../../../core/formats/cover-matrix.ts';
import { FILE_START, inputError } from '../../../core/formats/diagnostic.ts';
import { readDimacsCnf } from '../../../core/formats/dimacs-cnf.ts';
import { readDimacsGraph } from '../../../core/formats/dimacs-graph.ts';
import { PROBLEM_KINDS, problemKindOfFileName, withoutGz } from '../../../core/formats/problem-kinds.ts';
import { OptionError } from '../../../core/method.ts';
import type { Formula } from '../../../core/solvers/formula.ts';
import type { AcceleratorControl, AcceleratorProgress } from '../../accelerators/driver.ts';
import { inputName, MAX_UNPACKED, readUnpacked } from '../../solving/input.ts';
import { attempt, printDiagnostics } from '../failure.ts';
import { addFlags, addJsonFlag, flagOf } from '../flags.ts';
import { interruptSignal } from '../interrupt.ts';
import { formatTable } from '../table.ts';
import { printMessage, showStatus } from '../terminal.ts';

const LOG_INTERVAL_MS = 10_000;

export function addProblemFlags(command: Command): void {
  const kind = new Option('--problem <kind>', "what the file holds; by default told by the file's ending, else sat");
  command
    .option('--architecture <id>', 'the hardware; by default podem for a circuit, and else matrix')
    .addOption(kind.choices([...Object.keys(PROBLEM_KINDS), 'circuit']))
    .option('--output <name>', "the circuit's output that is to become 1; by default its first");
}

function kindOf(command: Command, file = ''): AcceleratorProblem['kind'] {
  const byEnding = /\.blif$/i.test(withoutGz(file)) ? 'circuit' : problemKindOfFileName(file);
  return command.opts<{ problem?: AcceleratorProblem['kind'] }>().problem ?? byEnding ?? 'sat';
}

export function chosenArchitecture(command: Command, file?: string): Architecture {
  const { architecture, output } = command.opts<{ architecture?: string; output?: string }>();
  const isCircuit = kindOf(command, file) === 'circuit';
  if (output !== undefined && !isCircuit) throw new OptionError('--output is for a circuit in BLIF');
  return findArchitecture(architecture ?? (isCircuit ? 'podem' : 'matrix'));
}

export function addArchitectureFlags(command: Command): void {
  const ownersOf = (id: string): string[] => ARCHITECTURES.filter((row) => takesOption(row, id)).map((row) => row.id);
  const labelled = ARCHITECTURE_OPTIONS.map((spec) =>
    spec.id === 'seed' ? spec : { ...spec, help: `${ownersOf(spec.id).join(', ')}: ${spec.help}` },
  );
  addFlags(command, [...labelled, MAX_UNPACKED]);
  addJsonFlag(command);
  const rows = ARCHITECTURES.map(({ id, help }) => [`  ${id}`, help]);
  command.addHelpText('after', `\n--architecture:\n${formatTable(rows, 2)}`);
}

export const wasGiven = (command: Command, id: string): boolean => command.getOptionValueSource(id) === 'cli';

/** The architectures' flags that the user gave. One that none of the chosen has would do nothing, and is refused. */
export function givenSettings(command: Command, chosen: readonly Architecture[]): GivenSettings {
  const ids = ARCHITECTURE_OPTIONS.map(({ id }) => id).filter((id) => wasGiven(command, id));
  const idle = ids.find((id) => !chosen.some((row) => takesOption(row, id)));
  if (idle) throw new OptionError(`${flagOf(idle)} is no option of ${chosen.map(({ id }) => id).join(' or ')}`);
  return Object.fromEntries(ids.map((id) => [id, command.getOptionValue(id) as GivenSettings[string]]));
}

const bytesOf = (command: Command, file: string): Promise<Uint8Array> =>
  readUnpacked(file, command.getOptionValue(MAX_UNPACKED.id) as number);

export async function readFormula(command: Command, file: string): Promise<Formula> {
  const { formula, warnings } = readDimacsCnf(await bytesOf(command, file), inputName(file));
  printDiagnostics(warnings);
  return formula;
}

export async function readProblem(command: Command, file: string): Promise<AcceleratorProblem> {
  const kind = kindOf(command, file);
  if (kind === 'sat') return { kind, formula: await readFormula(command, file) };
  const [bytes, name] = [await bytesOf(command, file), inputName(file)];
  if (kind === 'cover') return { kind, matrix: readCoverProblem(bytes, name) };
  if (kind === 'circuit') return { kind, blif: bytes, file: name, output: command.opts<{ output?: string }>().output };
  const { graph, warnings } = readDimacsGraph(bytes, name);
  printDiagnostics(warnings);
  return { kind: 'color', graph };
}

/** As `attempt`, where a problem that is too large is a fault of the input. */
export function attemptOn(file: string, json: boolean | undefined, work: () => Promise<number>): Promise<number> {
  const name = inputName(file);
  return attempt(name, json, () =>
    work().catch((error: unknown) => {
      if (!(error instanceof TooLarge)) throw error;
      const mend = 'choose another architecture or other sizes, or solve it in software';
      throw inputError(name, FILE_START, 'too-large', `too large for this architecture: ${error.message}`, mend);
    }),
  );
}

/** Ctrl-C, and progress on stderr: a live line on a terminal, and a rare one in a log. */
export function terminalControl(): AcceleratorControl {
  let loggedAt = performance.now();
  const onProgress = ({ architecture, stage, cycles }: AcceleratorProgress): void => {
    const text = `${architecture}: ${stage}${cycles === undefined ? '' : `, ${cycles.toLocaleString('en')} cycles`}`;
    if (process.stderr.isTTY) return showStatus(text);
    if (stage !== 'routing' && performance.now() - loggedAt < LOG_INTERVAL_MS) return;
    loggedAt = performance.now();
    printMessage(text);
  };
  return { signal: interruptSignal('Stopping.'), onProgress };
}
