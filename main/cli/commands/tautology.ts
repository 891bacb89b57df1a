import type { Command } from 'commander';
import { readCubeList } from '../../../core/formats/cube-list.ts';
import { checkTautology } from '../../../core/solvers/tautology.ts';
import { readInput } from '../../files.ts';
import { attempt, EXIT } from '../failure.ts';
import { addJsonFlag } from '../flags.ts';
import { printJson, printResult } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'a cube of 0, 1 and - on each line, or an Espresso file with one output');
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const { json } = command.opts<{ json?: boolean }>();
  return attempt(file, json, async () => {
    const { cubes, width } = readCubeList(readInput(file), file);
    const result = checkTautology(cubes, width);
    if (json) printJson({ file, ok: true, ...result });
    else
      printResult(
        `${file}: ${result.tautology ? 'a tautology' : `not a tautology: no cube holds ${result.uncovered}`}`,
      );
    return EXIT.done;
  });
}
