import type { Command } from 'commander';
import { formatSeconds } from '../../../core/accelerators/compare/figure.ts';
import type { AcceleratorProblem } from '../../../core/accelerators/problems.ts';
import { counted } from '../../../core/formats/findings.ts';
import { columnName } from '../../../core/solvers/cover/problem.ts';
import { RUN_OPTIONS, type RunOptions } from '../../accelerators/options.ts';
import { runAccelerator, type AcceleratorResult } from '../../accelerators/run.ts';
import { inputName } from '../../solving/input.ts';
import { valueLines } from '../../solving/output.ts';
import { EXIT } from '../failure.ts';
import { addFlags, flagOf, flagValues } from '../flags.ts';
import { describeQuality } from '../optimum.ts';
import { formatTable } from '../table.ts';
import { printJson, printResult } from '../terminal.ts';
import {
  addArchitectureFlags,
  addProblemFlags,
  attemptOn,
  chosenArchitecture,
  givenSettings,
  readProblem,
  terminalControl,
} from './shared.ts';

const COUNTED_BY = {
  model: 'simulated on the model',
  verilator: 'simulated on the RTL',
  serial: 'counted by the board',
};

export function define(command: Command): void {
  command.argument('<file>', 'a formula, a covering problem, a graph or a circuit; standard input if -');
  addProblemFlags(command);
  addFlags(command, RUN_OPTIONS);
  addArchitectureFlags(command);
}

const fromOne = (numbers: readonly number[]): number[] => numbers.map((number) => number + 1);

/** The answer's headline, the lines that list it, and its keys in JSON, as `cover` and `color` have them. */
function answerOf(
  problem: AcceleratorProblem,
  result: AcceleratorResult,
): { headline: string; listing?: string; keys?: object } {
  const { answer, model, solutionCount, inputs, cover, coloring } = result;
  if (inputs) {
    const values = Object.entries(inputs).map(([name, value]) => `${name}=${value}`);
    return { headline: answer, listing: values.join(' '), keys: { inputs } };
  }
  if (cover && problem.kind === 'cover') {
    const names = cover.columns.map((column) => columnName(problem.matrix, column));
    const weight = problem.matrix.weights ? ` of weight ${cover.weight}` : '';
    return {
      headline: `${counted(cover.size, 'column')}${weight} (${describeQuality(cover)})`,
      listing: names.join(' '),
      keys: { ...cover, columns: fromOne(cover.columns), ...(problem.matrix.columnNames && { names }) },
    };
  }
  if (!coloring) {
    const headline = solutionCount === undefined ? answer : `${answer} (solutions: ${solutionCount})`;
    return { headline, listing: model && valueLines(model), keys: { solutionCount } };
  }
  const colors = fromOne(coloring.colors);
  return {
    headline: `${counted(coloring.size, 'colour')} (${describeQuality(coloring)})`,
    listing: colors.join(' '),
    keys: { ...coloring, colors, clique: fromOne(coloring.clique) },
  };
}

function effortOf({ backend, cycles, figures = {}, traffic, seconds }: AcceleratorResult, options: RunOptions): string {
  const whole = seconds.software.value + seconds.communication.value + seconds.hardware.value || 1;
  const time = (part: keyof typeof seconds, remark: string): string[] => {
    const { value, basis } = seconds[part];
    return [`  ${part}`, formatSeconds(value), `${Math.round((100 * value) / whole)}%, ${basis}${remark}`];
  };
  const link = `: ${options.baud} baud, ${options.latencyMs} ms for each exchange`;
  const rows = [
    ['  cycles', cycles, COUNTED_BY[backend]],
    ...Object.entries(figures).map(([id, value]) => [`  ${flagOf(id).slice(2).replaceAll('-', ' ')}`, value]),
    ['  exchanges', traffic.exchanges, `${counted(traffic.bytesSent, 'byte')} sent, ${traffic.bytesReceived} received`],
    time('software', ''),
    time('communication', backend === 'serial' ? '' : link),
    time('hardware', `: the cycles at ${options.clockMhz} MHz`),
  ];
  return formatTable(rows, 3);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const { json } = command.opts<{ json?: boolean }>();
  const chosen = chosenArchitecture(command, file);
  const [architecture, settings] = [chosen.id, givenSettings(command, [chosen])];
  const options = flagValues<RunOptions>(command, RUN_OPTIONS);
  return attemptOn(file, json, async () => {
    const problem = await readProblem(command, file);
    const result = await runAccelerator(problem, { architecture, settings, ...options }, terminalControl());
    const { headline, listing, keys } = answerOf(problem, result);
    const { backend, answer, cycles, model = [], figures = {}, traffic, seconds } = result;
    const name = inputName(file);
    if (json) {
      const effort = { transfers: figures.transfers, figures, traffic, seconds };
      printJson({ file: name, ok: true, architecture, backend, answer, cycles, model, ...keys, ...effort });
    } else {
      printResult(`${name}: ${headline}, on ${architecture}\n${effortOf(result, options)}`);
      if (listing !== undefined) printResult(listing);
    }
    return EXIT.done;
  });
}
