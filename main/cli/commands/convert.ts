import type { Command } from 'commander';
import { formatOfFileName } from '../../../core/formats/formats.ts';
import { languageOfFileName } from '../../../core/import/languages.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import {
  addReadFlags,
  addWriteFlags,
  deliverReading,
  loadMachineOrScheme,
  MARKING_OPTIONS,
  refuseToOverwrite,
  type ReadFlags,
  type WriteFlags,
} from '../machine-files.ts';
import { printJson } from '../terminal.ts';

export function define(command: Command): void {
  command.argument('<file>', 'the machine or graph-scheme');
  addFlags(command, MARKING_OPTIONS);
  addReadFlags(command);
  addWriteFlags(command, 'kiss2 for an fsm file and fsm for any other');
  addJsonFlag(command);
}

export function run(command: Command): Promise<number> {
  const [file] = command.args;
  const flags = command.opts<ReadFlags & WriteFlags>();
  refuseToOverwrite(flags.out, [file]);
  return attempt(file, flags.json, async () => {
    const own = flags.from ?? formatOfFileName(file)?.id ?? languageOfFileName(file)?.id ?? 'fsm';
    const other = own === 'fsm' ? 'kiss2' : 'fsm';
    const reading = await loadMachineOrScheme(file, flags);
    if (reading.kind === 'scheme') refuseToOverwrite(flags.out, reading.libraries);
    const delivered = deliverReading(reading, flags, other);
    if (flags.json) printJson({ file, ok: true, ...delivered });
    return EXIT.done;
  });
}
