import type { Command } from 'commander';
import { GENERATE_OPTIONS, generateMachine } from '../../../core/machine/generate/generate.ts';
import { columnCount } from '../../../core/machine/machine.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag, flagValues } from '../flags.ts';
import { addWriteFlags, deliverMachine, type WriteFlags } from '../machine-files.ts';
import { printJson } from '../terminal.ts';

export function define(command: Command): void {
  addFlags(command, GENERATE_OPTIONS);
  addWriteFlags(command, 'kiss2');
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const flags = command.opts<WriteFlags>();
  const machine = generateMachine(flagValues(command, GENERATE_OPTIONS));
  return attempt(flags.out ?? machine.file, flags.json, async () => {
    const delivered = deliverMachine(machine, flags, 'kiss2');
    const { name, states, inputs, outputs, transitions } = machine;
    const size = {
      states: states.length,
      inputs: columnCount(inputs),
      outputs: columnCount(outputs),
      rows: transitions.length,
    };
    if (flags.json) printJson({ ok: true, name, ...size, ...delivered });
    return EXIT.done;
  });
}
