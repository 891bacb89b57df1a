import type { Command } from 'commander';
import { writeVcd } from '../../../core/formats/vcd.ts';
import { readVectors } from '../../../core/formats/vectors.ts';
import { ANY_STATE } from '../../../core/machine/machine.ts';
import { simulate } from '../../../core/machine/simulate.ts';
import { OptionError } from '../../../core/method.ts';
import { readInput } from '../../files.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import {
  addReadFlags,
  deliver,
  loadMachineOrScheme,
  refuseToOverwrite,
  specificationOf,
  STACK_DEPTH_OPTIONS,
  UNSPECIFIED_OPTIONS,
  type SpecificationFlags,
  type WriteFlags,
} from '../machine-files.ts';
import { type BindFlags, runScheme } from '../simulate-scheme.ts';
import { formatTable } from '../table.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';

export function define(command: Command): void {
  command
    .argument('<machine>', 'the machine or graph-scheme')
    .argument('<vectors>', 'its inputs: a line of bits or of name=value pairs for each cycle');
  command.option('-o, --out <file>', 'write the VCD to this file, and a table of the cycles to stdout');
  command.option(
    '--bind <module=version[@cycle]>',
    "bind a graph-scheme's virtual module, from the start or from a cycle on; may be repeated",
    (text, earlier: string[] = []) => [...earlier, text],
  );
  addFlags(command, [...UNSPECIFIED_OPTIONS, ...STACK_DEPTH_OPTIONS]);
  addReadFlags(command);
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const [file, vectors] = command.args;
  const flags = command.opts<SpecificationFlags & WriteFlags & BindFlags>();
  refuseToOverwrite(flags.out, command.args);
  return attempt(file, flags.json, async () => {
    const reading = await loadMachineOrScheme(file, flags);
    if (reading.kind === 'scheme') {
      refuseToOverwrite(flags.out, reading.libraries);
      runScheme(reading.scheme, readVectors(readInput(vectors), vectors, reading.scheme), flags);
      return EXIT.done;
    }
    if (flags.bind) throw new OptionError('--bind is for a graph-scheme with a virtual module');
    const machine = specificationOf(reading.machine, flags);
    const steps = simulate(machine, readVectors(readInput(vectors), vectors, machine));
    const delivered = deliver(writeVcd(machine, steps), flags);

    const nameOf = (state: number): string => (state === ANY_STATE ? '*' : machine.states[state].name);
    const named = steps.map(({ inputs, state, outputs, next }) => ({
      inputs,
      state: nameOf(state),
      outputs,
      next: nameOf(next),
    }));
    const lost = steps.findIndex(({ next }) => next === ANY_STATE);
    if (lost >= 0) {
      const where = `in cycle ${lost + 1}, state '${named[lost].state}' has no next state for the inputs ${named[lost].inputs}`;
      printMessage(
        `${vectors}: warning: ${where}; all after it is unknown\n  fix: add a row, or give --unspecified hold or reset`,
      );
    }

    if (flags.json) printJson({ file, ok: true, steps: named, ...delivered });
    else if (flags.out !== undefined) {
      const rows = named.map(({ inputs, state, outputs, next }, cycle) => [cycle + 1, state, inputs, outputs, next]);
      printResult(formatTable([['cycle', 'state', 'inputs', 'outputs', 'next'], ...rows], 5));
    }
    return EXIT.done;
  });
}
