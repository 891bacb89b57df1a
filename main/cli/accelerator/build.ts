import type { Command } from 'commander';
import { basename, join } from 'node:path';
import { coprocessorFiles } from '../../../core/accelerators/files.ts';
import { MATRIX } from '../../../core/accelerators/matrix/architecture.ts';
import type { GivenSettings } from '../../../core/accelerators/run.ts';
import type { SerialLine } from '../../../core/accelerators/uart/top.ts';
import type { OutputFile } from '../../../core/explore/files.ts';
import { FILE_START, inputError } from '../../../core/formats/diagnostic.ts';
import { OptionError } from '../../../core/method.ts';
import { withDriver } from '../../accelerators/driver.ts';
import { BAUD, CLOCK, timeLimit } from '../../accelerators/options.ts';
import { prepareFolder } from '../../files.ts';
import { inputName, STANDARD_INPUT } from '../../solving/input.ts';
import { EXIT } from '../failure.ts';
import { addFlags, flagOf } from '../flags.ts';
import { OutputPlan } from '../output-plan.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';
import { writeOutputs } from '../write-outputs.ts';
import {
  addArchitectureFlags,
  addProblemFlags,
  attemptOn,
  chosenArchitecture,
  givenSettings,
  readProblem,
  terminalControl,
  wasGiven,
} from './shared.ts';

interface Flags {
  readonly out: string;
  readonly uart?: boolean;
  readonly clockMhz: number;
  readonly baud: number;
  readonly timeLimit: number;
  readonly json?: boolean;
}

const COPROCESSOR = 'coprocessor';

export function define(command: Command): void {
  command
    .argument('[file]', 'the problem; without one, the matrix co-processor is built')
    .option('--out <dir>', 'the folder for the files', '.')
    .option('--uart', "also write a board's top level, for --clock-mhz and --baud");
  addProblemFlags(command);
  addFlags(command, [
    CLOCK,
    BAUD,
    { ...timeLimit(10), help: 'seconds for the run that the bench replays; 0 for none' },
  ]);
  addArchitectureFlags(command);
}

function lineOf(command: Command): SerialLine | undefined {
  const { uart, clockMhz, baud } = command.opts<Flags>();
  const stray = [CLOCK.id, BAUD.id].find((id) => wasGiven(command, id));
  if (!uart && stray) throw new OptionError(`${flagOf(stray)} needs --uart`);
  return uart ? { clockHz: Math.round(1e6 * clockMhz), baud } : undefined;
}

async function filesFor(
  command: Command,
  file: string,
  architecture: string,
  settings: GivenSettings,
): Promise<OutputFile[]> {
  const { timeLimit } = command.opts<Flags>();
  const name = file === STANDARD_INPUT ? 'stdin' : basename(file).replace(/(?<=.)\.\w+(\.gz)?$/i, '');
  const task = { problem: await readProblem(command, file), architecture, settings, stem: `${name}.${architecture}` };
  const control = terminalControl();
  return withDriver(async (perform) => {
    const compiling = { ...control, progress: { architecture, stage: 'compiling' } } as const;
    const units = await perform('unitFiles', { ...task, line: lineOf(command) }, compiling);
    if (units.length === 0) {
      const cause = 'the formula has no clause to satisfy, or an empty one, so there is no circuit to build';
      throw inputError(inputName(file), FILE_START, 'no-search', cause, 'fsmforge sat gives its answer');
    }
    const running = { ...control, timeLimit, progress: { architecture, stage: 'running' } } as const;
    const benches = await perform('benchFiles', task, running);
    if (benches.length === 0)
      printMessage(`${inputName(file)}: warning: no bench is written, as the model gave no reply within its limits`);
    return [...units, ...benches];
  });
}

export function run(command: Command): Promise<number> {
  const file = command.args.at(0);
  const { out, json } = command.opts<Flags>();
  const chosen = chosenArchitecture(command, file);
  const [architecture, settings] = [chosen.id, givenSettings(command, [chosen])];
  const line = lineOf(command);
  if (file === undefined && architecture !== MATRIX.id)
    throw new OptionError(`give ${architecture} a formula to be built for, or to be tested with`);
  return attemptOn(file ?? COPROCESSOR, json, async () => {
    prepareFolder(out);
    const files = await (file === undefined
      ? coprocessorFiles(COPROCESSOR, settings, line)
      : filesFor(command, file, architecture, settings));
    const names = files.map(({ name }) => name);
    if (file !== undefined) new OutputPlan(out, [file]).claim(file, names);
    const outputs = files.map(({ name, text }) => ({ path: join(out, name), text }));
    writeOutputs(outputs);
    const paths = outputs.map(({ path }) => path);
    if (json) printJson({ file, ok: true, architecture, files: paths });
    else printResult(paths.join('\n'));
    return EXIT.done;
  });
}
