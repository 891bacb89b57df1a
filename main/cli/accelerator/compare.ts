import type { Command } from 'commander';
import { ARCHITECTURES, findArchitecture } from '../../../core/accelerators/architectures.ts';
import type { ArchitectureRow } from '../../../core/accelerators/compare/comparison.ts';
import { formatSeconds, type Figure } from '../../../core/accelerators/compare/figure.ts';
import { compareAccelerators, type Comparison } from '../../accelerators/compare.ts';
import { COMPARE_OPTIONS, type CompareOptions } from '../../accelerators/options.ts';
import { inputName } from '../../solving/input.ts';
import { EXIT } from '../failure.ts';
import { addFlags, flagValues } from '../flags.ts';
import { formatTable, type Row } from '../table.ts';
import { printJson, printResult } from '../terminal.ts';
import { addArchitectureFlags, attemptOn, givenSettings, readFormula, terminalControl } from './shared.ts';

const PARTS = ['compilation', 'configuration', 'communication', 'execution', 'total'] as const;

export function define(command: Command): void {
  command
    .argument('<file>', 'a formula in DIMACS CNF, plain or gzip; standard input if -')
    .option<string[] | undefined>('--architecture <ids>', 'only these, separated by commas', (text, earlier = []) => [
      ...earlier,
      ...text.split(','),
    ])
    .option('--no-route', 'skip the FPGA tools, and assume the clock and the time to compile');
  addFlags(command, COMPARE_OPTIONS);
  addArchitectureFlags(command);
}

const marked = (figure: Figure | undefined, format: (value: number) => string = String): string =>
  figure ? `${format(figure.value)} (${figure.basis[0]})` : '-';

function cellsOf({ architecture, status, answer, cycles, cells, fmaxMHz, seconds }: ArchitectureRow): Row {
  const times = PARTS.map((part) => {
    const unfinished = seconds && answer === 'unknown' && part === 'total';
    return (unfinished ? '> ' : '') + marked(seconds?.[part], formatSeconds);
  });
  const said = cycles ? answer : status.replace('-', ' ');
  return [architecture, said, marked(cycles), marked(cells), marked(fmaxMHz, (value) => value.toFixed(1)), ...times];
}

function formatComparison({ software, rows, part, assumptions, verdict }: Comparison): string {
  const own = (software.answer === 'unknown' ? '> ' : '') + marked(software.seconds, formatSeconds);
  const table = [
    ['architecture', 'answer', 'cycles', `cells, ${part}`, 'MHz', ...PARTS],
    ...rows.map(cellsOf),
    [`software (${software.engine})`, software.answer, ...Array<string>(6).fill('-'), own, own],
  ];
  const notes = rows.flatMap(({ architecture, note }) => (note ? [`${architecture}: ${note}`] : []));
  const legend = ['(m) measured, (s) simulated, (a) assumed, or resting on an assumption:', ...assumptions].join(
    '\n  ',
  );
  return [formatTable(table, 2), notes.join('\n'), legend, verdict].filter(Boolean).join('\n\n');
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const { architecture, route, json } = command.opts<{ architecture?: string[]; route: boolean; json?: boolean }>();
  const settings = givenSettings(command, architecture?.map(findArchitecture) ?? ARCHITECTURES);
  const options = flagValues<CompareOptions>(command, COMPARE_OPTIONS);
  return attemptOn(file, json, async () => {
    const formula = await readFormula(command, file);
    const request = { ...options, architectures: architecture, settings, route };
    const comparison = await compareAccelerators(formula, request, terminalControl());
    const rows = comparison.rows.map((row) => ({ ...row, working: undefined }));
    if (json) printJson({ file: inputName(file), ok: true, ...comparison, rows });
    else printResult(formatComparison(comparison));
    return EXIT.done;
  });
}
