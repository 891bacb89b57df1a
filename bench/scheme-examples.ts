// Runs the example schemes with their datapaths and benches, under Icarus or GHDL.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readMachineOrScheme } from '../core/formats/formats.ts';
import type { SchemeDesign } from '../core/hierarchy/design/design.ts';
import { schemeFiles } from '../core/hierarchy/design/files.ts';
import type { Scheme } from '../core/hierarchy/scheme.ts';
import { fileLoader } from '../main/import/libraries.ts';
import { execute } from './process.ts';

export const SCHEME_EXAMPLES = ['gcd', 'tree_sort', 'link'] as const;

export interface ExampleRun {
  readonly cycles: number;
  /** What the bench printed before that: a word and some numbers a line. */
  readonly lines: readonly (readonly [word: string, ...numbers: number[]])[];
}

const pathOf = (name: string, ending: string): string =>
  join(import.meta.dirname, '../resources/examples/schemes', name, name + ending);

export function readExample(name: string): Scheme {
  const file = pathOf(name, '.fsm');
  return schemeOf(readFileSync(file, 'utf8'), file);
}

export function schemeOf(text: string, file: string): Scheme {
  const reading = readMachineOrScheme(text, file, { load: fileLoader(file) });
  if (reading.kind !== 'scheme') throw new Error(`${file} is no graph-scheme`);
  return reading.scheme;
}

/** Throws if the bench finds a wrong answer. */
export async function runExample(
  name: string,
  design: SchemeDesign,
  language: 'verilog' | 'vhdl',
): Promise<ExampleRun> {
  const ending = language === 'verilog' ? '.v' : '.vhd';
  const sources = [name + ending, pathOf(name, `_unit${ending}`), pathOf(name, `_bench${ending}`)];
  const cwd = mkdtempSync(join(tmpdir(), 'fsmforge-example-'));
  const tool = async (program: string, ...words: string[]): Promise<string> => {
    const { status, stdout, stderr } = await execute(program, words, { cwd, timeout: 60_000 });
    if (status !== 0) throw new Error(`${program} failed on ${name}:\n${(stdout + stderr).slice(-2000)}`);
    return stdout + stderr;
  };
  try {
    for (const file of schemeFiles(design, name).files) writeFileSync(join(cwd, file.name), file.text);
    if (language === 'verilog') await tool('iverilog', '-o', 'bench', ...sources);
    const printed = await (language === 'verilog'
      ? tool('vvp', 'bench')
      : tool('ghdl', '-c', '--std=08', ...sources, '-r', `${name}_bench`));
    const lines = [...printed.matchAll(/(?:^|note\): )([a-z]+) ([\d ]+)$/gm)].map(
      ([, word, numbers]) => [word, ...numbers.split(' ').map(Number)] as const,
    );
    const last = lines.pop();
    if (last?.[0] !== 'cycles') throw new Error(`the bench of ${name} did not finish:\n${printed.slice(-2000)}`);
    return { cycles: last[1], lines };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
