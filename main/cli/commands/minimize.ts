import type { Command } from 'commander';
import { counted } from '../../../core/formats/findings.ts';
import { formatOfFileName } from '../../../core/formats/formats.ts';
import { minimize, MINIMIZE_OPTIONS } from '../../../core/machine/minimize/minimize.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag, flagValues } from '../flags.ts';
import {
  addReadFlags,
  addWriteFlags,
  deliverMachine,
  loadSpecification,
  refuseToOverwrite,
  UNSPECIFIED_OPTIONS,
  type SpecificationFlags,
  type WriteFlags,
} from '../machine-files.ts';
import { printJson, printMessage } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'the machine');
  addFlags(command, [...MINIMIZE_OPTIONS, ...UNSPECIFIED_OPTIONS]);
  addReadFlags(command);
  addWriteFlags(command, "the input's");
  addJsonFlag(command);
}

export function run(command: Command): number {
  const [file] = command.args;
  const flags = command.opts<SpecificationFlags & WriteFlags>();
  refuseToOverwrite(flags.out, [file]);
  return attempt(file, flags.json, () => {
    const original = loadSpecification(file, flags);
    const { machine, classes, states, reachable, lowerBound, method } = minimize(
      original,
      flagValues(command, MINIMIZE_OPTIONS),
    );
    const delivered = deliverMachine(machine, flags, flags.from ?? formatOfFileName(file)?.id ?? 'kiss2');
    const originalStates = original.states.length;
    if (flags.json) {
      const named = classes.map((members) => members.map((state) => original.states[state].name));
      printJson({
        file,
        ok: true,
        states,
        originalStates,
        reachable,
        lowerBound,
        method,
        classes: named,
        ...delivered,
      });
    } else {
      const quality =
        method === 'exact' ? 'exact: the fewest possible' : `heuristic: at least ${lowerBound} are needed`;
      printMessage(
        `${file}: ${counted(originalStates, 'state')}, ${reachable} reachable, minimised to ${states} (${quality})`,
      );
    }
    return EXIT.done;
  });
}
