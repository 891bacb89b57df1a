import type { Command } from 'commander';
import { readFsmOrScheme } from '../../../core/formats/fsm/reader.ts';
import { generateSchemeText, SCHEME_SHAPE_OPTIONS, type SchemeShape } from '../../../core/hierarchy/generate.ts';
import { GENERATE_OPTIONS, generateMachine } from '../../../core/machine/generate/generate.ts';
import { columnCount } from '../../../core/machine/machine.ts';
import { OptionError } from '../../../core/method.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag, flagOf, flagValues } from '../flags.ts';
import {
  addWriteFlags,
  deliver,
  deliverMachine,
  deliverReading,
  formatToWrite,
  type WriteFlags,
} from '../machine-files.ts';
import { printJson } from '../terminal.ts';

const SHARED_OPTIONS = GENERATE_OPTIONS.filter(({ id }) => ['inputs', 'outputs', 'seed'].includes(id));
const MACHINE_OPTIONS = GENERATE_OPTIONS.filter((option) => !SHARED_OPTIONS.includes(option));

export function define(command: Command): void {
  addFlags(command, [...GENERATE_OPTIONS, ...SCHEME_SHAPE_OPTIONS]);
  addWriteFlags(command, 'kiss2, or fsm for a graph-scheme');
  addJsonFlag(command);
}

function runScheme(shape: SchemeShape, flags: WriteFlags): Promise<number> {
  const text = generateSchemeText(shape);
  const file = flags.out ?? 'generated.fsm';
  return attempt(file, flags.json, async () => {
    const reading = readFsmOrScheme(text, file);
    const format = formatToWrite(flags, 'fsm');
    const delivered = format === 'fsm' ? { format, ...deliver(text, flags) } : deliverReading(reading, flags, format);
    const { name, inputs, outputs } = reading.kind === 'scheme' ? reading.scheme : reading.machine;
    const size = { modules: shape.modules, inputs: columnCount(inputs), outputs: columnCount(outputs) };
    if (flags.json) printJson({ ok: true, name, ...size, ...delivered });
    return EXIT.done;
  });
}

export function run(command: Command): Promise<number> {
  const flags = command.opts<WriteFlags>();
  const shape = flagValues<SchemeShape>(command, [...SCHEME_SHAPE_OPTIONS, ...SHARED_OPTIONS]);
  const isScheme = shape.modules > 0;
  const foreign = isScheme ? MACHINE_OPTIONS : SCHEME_SHAPE_OPTIONS;
  const stray = foreign.find(({ id }) => id !== 'modules' && command.getOptionValueSource(id) === 'cli');
  if (stray) throw new OptionError(`${flagOf(stray.id)} ${isScheme ? 'does not go with' : 'needs'} --modules`);
  if (isScheme) return runScheme(shape, flags);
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
