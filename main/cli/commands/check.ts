import type { Command } from 'commander';
import type { Diagnostic } from '../../../core/formats/diagnostic.ts';
import { counted } from '../../../core/formats/findings.ts';
import { callGraph } from '../../../core/hierarchy/call-graph.ts';
import { flatteningObstacle } from '../../../core/hierarchy/flatten.ts';
import { markScheme } from '../../../core/hierarchy/marking.ts';
import type { Scheme } from '../../../core/hierarchy/scheme.ts';
import { checkMachine } from '../../../core/machine/check.ts';
import { columnCount, type Machine } from '../../../core/machine/machine.ts';
import { attempt, EXIT, printDiagnostics } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { addReadFlags, readMachineOrSchemeFile, STACK_DEPTH_OPTIONS, type ReadFlags } from '../machine-files.ts';
import { printJson, printResult } from '../terminal.ts';

interface Flags extends ReadFlags {
  readonly strict?: boolean;
}

export function define(command: Command): void {
  command.argument('<files...>', 'the machines or graph-schemes').option('--strict', 'exit 1 on a warning too');
  addFlags(command, STACK_DEPTH_OPTIONS);
  addReadFlags(command);
  addJsonFlag(command);
}

interface Summary {
  readonly facts: object;
  readonly words: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const spellSizes = (sizes: Record<string, number>): string[] =>
  Object.entries(sizes).map(([plural, number]) => counted(number, plural.slice(0, -1)));

function summariseMachine(machine: Machine): Summary {
  const facts = {
    states: machine.states.length,
    inputs: columnCount(machine.inputs),
    outputs: columnCount(machine.outputs),
    rows: machine.transitions.length,
  };
  return { facts, words: spellSizes(facts), diagnostics: checkMachine(machine) };
}

function summariseScheme(scheme: Scheme): Summary {
  const { modules, stackDepth } = scheme;
  const sizes = {
    modules: modules.length,
    nodes: modules.reduce((sum, { nodes }) => sum + nodes.length, 0),
    inputs: columnCount(scheme.inputs),
    outputs: columnCount(scheme.outputs),
  };
  const [mooreStates, mealyStates] = (['moore', 'mealy'] as const).map((way) => markScheme(scheme, way).states.length);
  const recursive = callGraph(scheme).recursion !== undefined;
  const needsStack = flatteningObstacle(scheme) !== undefined;
  const words = [
    ...spellSizes(sizes),
    `${mooreStates} Moore or ${counted(mealyStates, 'Mealy state')}`,
    `stack depth ${stackDepth}${recursive ? ' (recursive)' : ''}`,
  ];
  return { facts: { ...sizes, mooreStates, mealyStates, stackDepth, recursive, needsStack }, words, diagnostics: [] };
}

async function checkFile(file: string, flags: Flags): Promise<number> {
  const { json, strict } = flags;
  const reading = await readMachineOrSchemeFile(file, flags);
  const summary = reading.kind === 'scheme' ? summariseScheme(reading.scheme) : summariseMachine(reading.machine);
  const diagnostics = [...reading.warnings, ...summary.diagnostics];
  const count = (severity: Diagnostic['severity']): number =>
    diagnostics.filter((found) => found.severity === severity).length;
  const ok = count('error') === 0 && !(strict && count('warning') > 0);
  printDiagnostics(diagnostics);
  if (json) printJson({ file, ok, ...summary.facts, diagnostics });
  else {
    const verdict = `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}`;
    printResult(`${file}: ${summary.words.join(', ')}; ${verdict}`);
  }
  return ok ? EXIT.done : EXIT.input;
}

export async function run(command: Command): Promise<number> {
  const flags = command.opts<Flags>();
  let exitCode: number = EXIT.done;
  for (const file of command.args)
    exitCode = Math.max(exitCode, await attempt(file, flags.json, () => checkFile(file, flags)));
  return exitCode;
}
