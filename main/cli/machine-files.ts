// How the commands read a machine from a file and write one back.
import { Option, type Command } from 'commander';
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import type { Reading } from '../../core/formats/findings.ts';
import { FORMATS, formatOfFileName, writeMachine } from '../../core/formats/formats.ts';
import { LANGUAGES } from '../../core/import/languages.ts';
import { requireConsistent } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { fillUnspecified } from '../../core/machine/unspecified.ts';
import { OptionError } from '../../core/method.ts';
import { fileIdentity, readInput, writeFiles } from '../files.ts';
import { readAnyMachine } from '../import/read-any.ts';
import { printDiagnostics } from './failure.ts';
import { flagValues } from './flags.ts';
import { printDocument } from './terminal.ts';

export interface ReadFlags {
  readonly from?: string;
  readonly top?: string;
  readonly json?: boolean;
}

export type SpecificationFlags = ReadFlags & Pick<SynthOptions, 'unspecified'>;

export const UNSPECIFIED_OPTIONS = SYNTH_OPTIONS.filter(({ id }) => id === 'unspecified');

export interface WriteFlags {
  readonly to?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function addReadFlags(command: Command): void {
  const readable = [...FORMATS.filter(({ read }) => read), ...LANGUAGES].map(({ id }) => id);
  const help = "the machine's format, if its file's extension or content does not tell";
  command.addOption(new Option('--from <format>', help).choices(readable));
  command.option('--top <name>', 'the module or entity to read, if an HDL file has several');
}

export function addWriteFlags(command: Command, fallback: string): void {
  const help = `the format to write; else that of the extension of --out, else ${fallback}`;
  command.addOption(
    new Option('--to <format>', help).choices(FORMATS.filter(({ write }) => write).map(({ id }) => id)),
  );
  command.option('-o, --out <file>', 'the file to write, in place of stdout');
}

export function readMachineFile(file: string, { from, top }: ReadFlags): Promise<Reading> {
  return readAnyMachine(readInput(file), file, { format: from, top });
}

/** Reads a machine and prints its warnings. Its rows may still conflict. */
export async function loadMachine(file: string, flags: ReadFlags): Promise<Machine> {
  const { machine, warnings } = await readMachineFile(file, flags);
  printDiagnostics(warnings);
  return machine;
}

/** The behaviour that a file asks for: free of conflicts, and with its gaps filled as `--unspecified` says. */
export async function loadSpecification(file: string, flags: SpecificationFlags): Promise<Machine> {
  const machine = await loadMachine(file, flags);
  requireConsistent(machine);
  return fillUnspecified(machine, flags.unspecified);
}

/** The values of the synthesis flags. A reset flag that is not given is left to the machine's own ports. */
export function synthFlagValues(command: Command): Partial<SynthOptions> {
  const isLeft = (id: string): boolean => id.startsWith('reset') && command.getOptionValueSource(id) === 'default';
  return flagValues(
    command,
    SYNTH_OPTIONS.filter(({ id }) => !isLeft(id)),
  );
}

export function refuseToOverwrite(out: string | undefined, inputs: readonly string[]): void {
  const identity = out === undefined ? undefined : fileIdentity(out);
  const input = identity && inputs.find((file) => fileIdentity(file) === identity);
  if (input) throw new OptionError(`--out would overwrite the input ${input}; name another file`);
}

/** Sends a text to `--out`, else to stdout. With `--json` stdout is taken, and the keys handed back carry it. */
export function deliver(text: string, { out, json }: WriteFlags): { out: string } | { text: string } {
  if (out === undefined) {
    if (!json) printDocument(text);
    return { text };
  }
  writeFiles([{ path: out, text }]);
  return { out };
}

export function deliverMachine(machine: Machine, flags: WriteFlags, fallback: string): object {
  const format = flags.to ?? formatOfFileName(flags.out ?? '')?.id ?? fallback;
  return { format, ...deliver(writeMachine(machine, format), flags) };
}
