import type { Command } from 'commander';
import { formatOfFileName } from '../../../core/formats/formats.ts';
import { attempt, EXIT } from '../failure.ts';
import { addJsonFlag } from '../flags.ts';
import {
  addReadFlags,
  addWriteFlags,
  deliverMachine,
  loadMachine,
  refuseToOverwrite,
  type ReadFlags,
  type WriteFlags,
} from '../machine-files.ts';
import { printJson } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'the machine');
  addReadFlags(command);
  addWriteFlags(command, 'fsm for a KISS2 file and kiss2 for any other');
  addJsonFlag(command);
}

export function run(command: Command): number {
  const [file] = command.args;
  const flags = command.opts<ReadFlags & WriteFlags>();
  refuseToOverwrite(flags.out, [file]);
  return attempt(file, flags.json, () => {
    const other = (flags.from ?? formatOfFileName(file)?.id) === 'kiss2' ? 'fsm' : 'kiss2';
    const delivered = deliverMachine(loadMachine(file, flags), flags, other);
    if (flags.json) printJson({ file, ok: true, ...delivered });
    return EXIT.done;
  });
}
