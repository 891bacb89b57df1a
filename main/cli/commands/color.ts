import type { Command } from 'commander';
import { readDimacsGraph } from '../../../core/formats/dimacs-graph.ts';
import { counted } from '../../../core/formats/findings.ts';
import { count } from '../../../core/method.ts';
import { readInput } from '../../files.ts';
import { findOptimum } from '../../solving/optimum.ts';
import { attempt, EXIT, printDiagnostics } from '../failure.ts';
import { addFlags } from '../flags.ts';
import { addOptimumFlags, describeQuality, optimumRun } from '../optimum.ts';
import { printJson, printResult } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'a graph in the DIMACS format');
  addFlags(command, [count('seed', 'Seed', 'another seed gives another search', 1, 0, 2 ** 31 - 1)]);
  addOptimumFlags(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const { json } = command.opts<{ json?: boolean }>();
  return attempt(file, json, async () => {
    const { graph, warnings } = readDimacsGraph(readInput(file), file);
    printDiagnostics(warnings);
    const result = await findOptimum(graph, optimumRun(command));
    const fromOne = (numbers: readonly number[]): number[] => numbers.map((number) => number + 1);
    if (json) printJson({ file, ok: true, ...result, colors: fromOne(result.colors), clique: fromOne(result.clique) });
    else {
      const classes = Array.from({ length: result.size }, (): number[] => []);
      result.colors.forEach((colour, vertex) => classes[colour].push(vertex + 1));
      printResult(`${file}: ${counted(result.size, 'colour')} (${describeQuality(result)})`);
      classes.forEach((vertices, colour) => printResult(`${colour + 1}: ${vertices.join(' ')}`));
    }
    return EXIT.done;
  });
}
