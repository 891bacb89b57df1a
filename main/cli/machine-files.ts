// How the commands read a machine from a file and write one back.
import { Option, type Command } from 'commander';
import { PINOUT_OPTIONS, SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { FORMATS, formatOfFileName, readMachineOrScheme, writeMachine } from '../../core/formats/formats.ts';
import type { MachineOrScheme } from '../../core/formats/fsm/reader.ts';
import { writeFlowCharts } from '../../core/formats/scheme/dot.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import { flowCharts } from '../../core/hierarchy/flow-chart.ts';
import { markScheme } from '../../core/hierarchy/marking.ts';
import { languageOfFileName, LANGUAGES } from '../../core/import/languages.ts';
import { requireConsistent } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { fillUnspecified } from '../../core/machine/unspecified.ts';
import { OptionError } from '../../core/method.ts';
import { fileIdentity, readInput } from '../files.ts';
import { fileLoader } from '../import/libraries.ts';
import { readAnyMachine } from '../import/read-any.ts';
import { printDiagnostics } from './failure.ts';
import { flagValues } from './flags.ts';
import { printDocument } from './terminal.ts';
import { writeOutputs } from './write-outputs.ts';

export interface ReadFlags extends Partial<Pick<SynthOptions, 'marking' | 'stackDepth'>> {
  readonly from?: string;
  readonly top?: string;
  readonly json?: boolean;
}

export type SpecificationFlags = ReadFlags & Pick<SynthOptions, 'unspecified'>;

export const UNSPECIFIED_OPTIONS = SYNTH_OPTIONS.filter(({ id }) => id === 'unspecified');

export const MARKING_OPTIONS = SYNTH_OPTIONS.filter(({ id }) => id === 'marking');
export const STACK_DEPTH_OPTIONS = SYNTH_OPTIONS.filter(({ id }) => id === 'stackDepth');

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

/** Reads a machine, or a graph-scheme with its imports. */
export async function readMachineOrSchemeFile(file: string, flags: ReadFlags): Promise<MachineOrScheme> {
  const { from: format, top, stackDepth } = flags;
  const source = readInput(file);
  const isHdl = format === undefined ? languageOfFileName(file) : LANGUAGES.some(({ id }) => id === format);
  if (isHdl) return { kind: 'machine', ...(await readAnyMachine(source, file, { format, top })) };
  return readMachineOrScheme(source, file, { format, stackDepth, load: fileLoader(file) });
}

/** Reads a machine or a graph-scheme, and prints its warnings. */
export async function loadMachineOrScheme(file: string, flags: ReadFlags): Promise<MachineOrScheme> {
  const reading = await readMachineOrSchemeFile(file, flags);
  printDiagnostics(reading.warnings);
  return reading;
}

/** A graph-scheme is flattened, under Mealy marking unless `--marking` says otherwise. */
export function flatMachine(reading: MachineOrScheme, { marking }: ReadFlags): Machine {
  if (reading.kind === 'machine') return reading.machine;
  return flattenScheme(reading.scheme, marking === 'moore' ? 'moore' : 'mealy');
}

/** Reads a machine and prints its warnings. Its rows may still conflict. */
export async function loadMachine(file: string, flags: ReadFlags): Promise<Machine> {
  return flatMachine(await loadMachineOrScheme(file, flags), flags);
}

/** The behaviour that a file asks for: free of conflicts, and with its gaps filled as `--unspecified` says. */
export function specificationOf(machine: Machine, flags: SpecificationFlags): Machine {
  requireConsistent(machine);
  return fillUnspecified(machine, flags.unspecified);
}

export async function loadSpecification(file: string, flags: SpecificationFlags): Promise<Machine> {
  return specificationOf(await loadMachine(file, flags), flags);
}

/** The values of the synthesis flags. One that an imported module would set is left out unless it is given. */
export function synthFlagValues(command: Command): Partial<SynthOptions> {
  const isLeft = (id: string): boolean => PINOUT_OPTIONS.includes(id) && command.getOptionValueSource(id) === 'default';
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
  writeOutputs([{ path: out, text }]);
  return { out };
}

export function formatToWrite({ to, out }: WriteFlags, fallback: string): string {
  return to ?? formatOfFileName(out ?? '')?.id ?? fallback;
}

export function deliverMachine(machine: Machine, flags: WriteFlags, fallback: string): object {
  const format = formatToWrite(flags, fallback);
  return { format, ...deliver(writeMachine(machine, format), flags) };
}

/** A graph-scheme is drawn as flow-charts, and flattened for any other format. */
export function deliverReading(reading: MachineOrScheme, flags: ReadFlags & WriteFlags, fallback: string): object {
  const format = formatToWrite(flags, fallback);
  if (reading.kind === 'machine' || format !== 'dot')
    return deliverMachine(flatMachine(reading, flags), flags, fallback);
  const { scheme } = reading;
  const { marking = 'auto' } = flags;
  const charts = flowCharts(scheme, marking === 'auto' ? undefined : markScheme(scheme, marking));
  return { format, ...deliver(writeFlowCharts(scheme.name, charts), flags) };
}
