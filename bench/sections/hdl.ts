import { join } from 'node:path';
import { execute } from '../process.ts';
import { everyOne, type Section } from '../section.ts';
import { LUT6_AREA, untimed } from '../workbench.ts';

/** Each tool's commands for a machine: `base` is the path of its files without an ending, `form` is '' or '.rtl'. */
const TOOLS: readonly (readonly [title: string, commands: (name: string, base: string, form: string) => string[][]])[] =
  [
    [
      'Icarus',
      (_, base, form) => [
        ['iverilog', '-Wall', '-o', 'bench.vvp', `${base}${form}.v`, `${base}_tb.v`],
        ['vvp', '-n', 'bench.vvp'],
      ],
    ],
    [
      'GHDL',
      (name, base, form) => [
        ['ghdl', '-a', '--std=08', `${base}${form}.vhd`, `${base}_tb.vhd`],
        ['ghdl', '--elab-run', '--std=08', `${name}_tb`],
      ],
    ],
    ['Verilator', (_, base, form) => [['verilator', '--lint-only', '-Wall', `${base}${form}.v`]]],
  ];
const FORMS = ['', '.rtl'];

async function outcomeOf(commands: readonly string[][], cwd: string): Promise<'pass' | 'WARNING' | 'FAIL'> {
  for (const [program, ...words] of commands) {
    const { status, stdout, stderr } = await execute(program, words, { cwd });
    if (status === 0 && !/warning/i.test(stdout + stderr)) continue;
    console.error(`  ${program} ${words.join(' ')}\n${(stdout + stderr).slice(0, 1000)}`);
    return status === 0 ? 'WARNING' : 'FAIL';
  }
  return 'pass';
}

export const hdl: Section = {
  id: 'hdl',
  title: 'The benches and the lint, on the circuits of the lut6 run and on their readable forms',
  needs: ['iverilog', 'ghdl', 'verilator'],
  async run(bench) {
    const { folder } = await bench.synth(LUT6_AREA);
    const outcomes = await untimed(bench.machines, async ({ name }) => {
      const row: string[] = [];
      for (const [, commands] of TOOLS)
        for (const form of FORMS)
          row.push(await outcomeOf(commands(name, join(folder, name), form), bench.subfolder('hdl', name + form)));
      return row;
    });
    return {
      table: [
        ['machine', ...TOOLS.flatMap(([title]) => FORMS.map((form) => `${title} ${form}`.trim()))],
        ...bench.machines.map(({ name }, i) => [name, ...outcomes[i]]),
      ],
      goals: TOOLS.map(([title], tool) =>
        everyOne(
          `${title}: passes with no warning`,
          outcomes.map((row) => FORMS.every((_, form) => row[tool * FORMS.length + form] === 'pass')),
        ),
      ),
    };
  },
};
