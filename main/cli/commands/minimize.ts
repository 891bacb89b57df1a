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
  flatMachine,
  loadMachineOrScheme,
  refuseToOverwrite,
  specificationOf,
  UNSPECIFIED_OPTIONS,
  type SpecificationFlags,
  type WriteFlags,
} from '../machine-files.ts';
import { printJson, printMessage } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'the machine');
  addFlags(command, [...MINIMIZE_OPTIONS, ...UNSPECIFIED_OPTIONS]);
  addReadFlags(command);
  addWriteFlags(command, 'kiss2 for a KISS2 file and fsm for any other');
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const flags = command.opts<SpecificationFlags & WriteFlags>();
  refuseToOverwrite(flags.out, [file]);
  return attempt(file, flags.json, async () => {
    const reading = await loadMachineOrScheme(file, flags);
    if (reading.kind === 'scheme') refuseToOverwrite(flags.out, reading.libraries);
    const original = specificationOf(flatMachine(reading, flags), flags);
    const { machine, classes, states, reachable, lowerBound, method } = minimize(
      original,
      flagValues(command, MINIMIZE_OPTIONS),
    );
    const own = flags.from ?? formatOfFileName(file)?.id ?? 'kiss2';
    const delivered = deliverMachine(machine, flags, own === 'kiss2' && !machine.pinout ? 'kiss2' : 'fsm');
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
