import type { Command } from 'commander';
import { InputError } from '../../../core/formats/diagnostic.ts';
import { FIGURE_KEYS, mergeReports } from '../../../core/reports/read-report.ts';
import { readInput } from '../../files.ts';
import { EXIT, printDiagnostics, reportFileFailure } from '../failure.ts';
import { addJsonFlag } from '../flags.ts';
import { formatTable } from '../table.ts';
import { printJson, printResult } from '../terminal.ts';

const LABELS = {
  luts: 'LUTs',
  ffs: 'Registers',
  logicCells: 'Logic cells',
  brams: 'Block RAMs',
  fmaxMHz: 'Fmax (MHz)',
  slackNs: 'Slack (ns)',
};

export function define(command: Command): void {
  command.argument('<files...>', 'reports of one design, from Vivado, Quartus, nextpnr or Yosys');
  addJsonFlag(command);
}

export function run(command: Command): number {
  const { json } = command.opts<{ json?: boolean }>();
  try {
    const { figures, warnings } = mergeReports(command.args.map((file) => ({ file, source: readInput(file) })));
    printDiagnostics(warnings);
    const rows = FIGURE_KEYS.filter((key) => key in figures).map((key) => [LABELS[key], String(figures[key])]);
    if (json) printJson(figures);
    else if (rows.length > 0) printResult(formatTable(rows));
    return EXIT.done;
  } catch (error) {
    return reportFileFailure(error, error instanceof InputError ? error.diagnostics[0].file : command.args[0], json);
  }
}
