import type { Command } from 'commander';
import { formatOfFileName } from '../../../core/formats/formats.ts';
import { languageOfFileName } from '../../../core/import/languages.ts';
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
  addWriteFlags(command, 'fsm for KISS2, BLIF or HDL, and kiss2 for any other');
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const flags = command.opts<ReadFlags & WriteFlags>();
  refuseToOverwrite(flags.out, [file]);
  return attempt(file, flags.json, async () => {
    const own = flags.from ?? formatOfFileName(file)?.id ?? languageOfFileName(file)?.id ?? 'fsm';
    const other = own === 'fsm' ? 'kiss2' : 'fsm';
    const delivered = deliverMachine(await loadMachine(file, flags), flags, other);
    if (flags.json) printJson({ file, ok: true, ...delivered });
    return EXIT.done;
  });
}
