// A flow's folder before it runs: the design, the scripts, the constraints, and the commands to run them by hand.
import { extname } from 'node:path';
import type { OutputFile } from '../../core/explore/files.ts';
import { OptionError } from '../../core/method.ts';
import { readInput } from '../files.ts';
import {
  DESIGN_FILE,
  type FlowOptions,
  type Job,
  type Plan,
  type Source,
  type Step,
  type Toolchain,
} from './toolchain.ts';

export interface Project {
  readonly toolchain: Toolchain;
  readonly job: Job;
  readonly plan: Plan;
  readonly files: OutputFile[];
  /** The logs, reports and bitstream that an earlier run may have left, which must not pass for this one's. */
  readonly results: readonly string[];
}

const PINS_ENDINGS = ['.pcf', '.lpf', '.xdc', '.qsf', '.sdc', '.ucf'];
const PLAIN_WORD = /^[\w.=+/-]+$/;

export function commandLine({ program, args }: Step): string {
  return [program, ...args]
    .map((word) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

function launchers(steps: readonly Step[]): OutputFile[] {
  const batchWord = (word: string): string => (PLAIN_WORD.test(word) ? word : `"${word.replaceAll('%', '%%')}"`);
  const shell = ['#!/bin/sh', 'set -e', 'cd "$(dirname "$0")"', ...steps.map(commandLine)];
  const batch = [
    'cd /d "%~dp0"',
    ...steps.map(({ program, args }) => `call ${[program, ...args].map(batchWord).join(' ')} || exit /b 1`),
  ];
  return [
    { name: 'run.sh', text: `${shell.join('\n')}\n` },
    { name: 'run.bat', text: `${batch.join('\r\n')}\r\n` },
  ];
}

function readPins({ id, pinsEnding }: Toolchain, path: string): OutputFile {
  const ending = extname(path).toLowerCase();
  if (ending !== pinsEnding && PINS_ENDINGS.includes(ending))
    throw new OptionError(`the toolchain ${id} takes its pins from a ${pinsEnding} file, not from ${path}`);
  const bytes = readInput(path);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return { name: `pins${pinsEnding}`, text: new TextDecoder(encoding).decode(bytes) };
}

export function planProject(source: Source, toolchain: Toolchain, options: FlowOptions): Project {
  const pins = options.constraints ? readPins(toolchain, options.constraints) : undefined;
  const part = options.part || toolchain.defaultPart;
  const job: Job = {
    ...source,
    part,
    package: options.package || (part === toolchain.defaultPart ? toolchain.defaultPackage : ''),
    clockMhz: options.clockMhz,
    placerSeed: options.placerSeed,
    pinsFile: pins?.name,
  };
  const plan = toolchain.plan(job);
  const files = [
    { name: DESIGN_FILE, text: source.verilog },
    ...(pins ? [pins] : []),
    ...plan.files,
    ...launchers(plan.steps),
  ];
  // Some flows make a bitstream only with pins.
  const bitstream = plan.bitstream ?? toolchain.plan({ ...job, pinsFile: `pins${toolchain.pinsEnding}` }).bitstream;
  const logs = toolchain.programs.map((program) => `${program}.log`);
  return { toolchain, job, plan, files, results: [...logs, ...plan.reports, ...(bitstream ? [bitstream] : [])] };
}
