import type { Command } from 'commander';
import type { Diagnostic } from '../../../core/formats/diagnostic.ts';
import { counted } from '../../../core/formats/findings.ts';
import { checkMachine } from '../../../core/machine/check.ts';
import { columnCount } from '../../../core/machine/machine.ts';
import { attempt, EXIT, printDiagnostics } from '../failure.ts';
import { addJsonFlag } from '../flags.ts';
import { addReadFlags, readMachineFile, type ReadFlags } from '../machine-files.ts';
import { printJson, printResult } from '../terminal.ts';

interface Flags extends ReadFlags {
  readonly strict?: boolean;
}

export function define(command: Command): void {
  command.argument('<files...>', 'the machines').option('--strict', 'exit 1 on a warning too');
  addReadFlags(command);
  addJsonFlag(command);
}

async function checkFile(file: string, flags: Flags): Promise<number> {
  const { json, strict } = flags;
  const { machine, warnings } = await readMachineFile(file, flags);
  const diagnostics = [...warnings, ...checkMachine(machine)];
  const count = (severity: Diagnostic['severity']): number =>
    diagnostics.filter((found) => found.severity === severity).length;
  const ok = count('error') === 0 && !(strict && count('warning') > 0);
  const size = {
    states: machine.states.length,
    inputs: columnCount(machine.inputs),
    outputs: columnCount(machine.outputs),
    rows: machine.transitions.length,
  };
  printDiagnostics(diagnostics);
  if (json) printJson({ file, ok, ...size, diagnostics });
  else {
    const sizes = Object.entries(size).map(([plural, number]) => counted(number, plural.slice(0, -1)));
    printResult(
      `${file}: ${sizes.join(', ')}; ${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}`,
    );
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
