// A design's files before tools that we did not write.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cellModels } from '../../scripts/cell-models.ts';
import { execute } from '../process.ts';
import { judge } from '../shared.ts';
import type { Written } from './trial.ts';

const TOOL_LIMIT_MS = 60_000;

export interface Check {
  readonly tool: 'Icarus' | 'GHDL' | 'Icarus with cell models' | 'the judge';
  readonly file: string;
  /** Absent if it passed without a warning. */
  readonly fault?: string;
}

async function benchFault(commands: readonly string[][], cwd: string): Promise<string | undefined> {
  let text = '';
  for (const [program, ...words] of commands) {
    const { status, stdout, stderr } = await execute(program, words, { cwd, timeout: TOOL_LIMIT_MS });
    text += stdout + stderr;
    if (status !== 0) return text || `${program} did not finish`;
  }
  return text.includes('PASS') && !/warning/i.test(text) ? undefined : text;
}

function save({ files }: Written, folder: string): void {
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
}

/** Runs the design's own benches on each form of it that was written. */
export async function benchChecks(written: Written, folder: string): Promise<Check[]> {
  const { name, vhdlTop, target, files } = written;
  save(written, folder);
  const icarus = (...words: string[]): string[][] => [
    ['iverilog', '-o', 'bench.vvp', ...words, `${name}_tb.v`],
    ['vvp', '-n', 'bench.vvp'],
  ];
  const ghdl = (file: string): string[][] => [
    ['ghdl', '-c', '--std=08', file, `${name}_tb.vhd`, '-r', `${vhdlTop}_tb`],
  ];
  const withCells = (file: string): string[][] => {
    writeFileSync(join(folder, 'cell-models.v'), cellModels(target));
    return icarus('cell-models.v', file);
  };
  const forms = [
    ...['.v', '.rtl.v'].map((ending) => ['Icarus', ending, (file: string) => icarus('-Wall', file)] as const),
    ...['.vhd', '.rtl.vhd'].map((ending) => ['GHDL', ending, ghdl] as const),
    ['Icarus with cell models', `.${target}.v`, withCells] as const,
  ];
  const checks: Check[] = [];
  for (const [tool, ending, commands] of forms) {
    const file = name + ending;
    if (files.some((one) => one.name === file))
      checks.push({ tool, file, fault: await benchFault(commands(file), folder) });
  }
  return checks;
}

export async function judgeChecks(written: Written, folder: string): Promise<Check[]> {
  const { name, forJudge } = written;
  if (!forJudge) return [];
  save(written, folder);
  const spec = join(folder, 'spec.kiss2');
  writeFileSync(spec, forJudge.kiss2);
  const checks: Check[] = [];
  for (const file of [`${name}.v`, `${name}.vhd`]) {
    const { verdict } = await judge(spec, join(folder, file), forJudge.flags);
    checks.push({ tool: 'the judge', file, fault: verdict === 'proven' ? undefined : verdict });
  }
  return checks;
}
