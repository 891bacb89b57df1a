import type { Command } from 'commander';
import { readCoverProblem } from '../../../core/formats/cover-matrix.ts';
import { counted } from '../../../core/formats/findings.ts';
import { columnName } from '../../../core/solvers/cover/problem.ts';
import { readInput } from '../../files.ts';
import { findOptimum } from '../../solving/optimum.ts';
import { attempt, EXIT } from '../failure.ts';
import { addOptimumFlags, describeQuality, optimumRun } from '../optimum.ts';
import { printJson, printResult } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'a matrix of 0 and 1, or a problem in the OR-Library format');
  addOptimumFlags(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const { json } = command.opts<{ json?: boolean }>();
  return attempt(file, json, async () => {
    const problem = readCoverProblem(readInput(file), file);
    const result = await findOptimum(problem, optimumRun(command));
    const names = result.columns.map((column) => columnName(problem, column));
    if (json) {
      const columns = result.columns.map((column) => column + 1);
      printJson({ file, ok: true, ...result, columns, ...(problem.columnNames && { names }) });
    } else {
      const weight = problem.weights ? ` of weight ${result.weight}` : '';
      printResult(
        `${file}: ${counted(result.size, 'column')}${weight} (${describeQuality(result)})\n${names.join(' ')}`,
      );
    }
    return EXIT.done;
  });
}
