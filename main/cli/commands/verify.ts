import { Option, type Command } from 'commander';
import { verifyBlif, type VerifyOptions } from '../../../core/circuit/verify.ts';
import { FILE_START, inputError } from '../../../core/formats/diagnostic.ts';
import { writeVectors } from '../../../core/formats/vectors.ts';
import { DiagramLimitError } from '../../../core/logic/bdd.ts';
import { columnNames, type Machine } from '../../../core/machine/machine.ts';
import { readInput } from '../../files.ts';
import { attempt, EXIT } from '../failure.ts';
import { addFlags, addJsonFlag } from '../flags.ts';
import { addReadFlags, loadSpecification, UNSPECIFIED_OPTIONS, type SpecificationFlags } from '../machine-files.ts';
import { printJson, printMessage, printResult } from '../terminal.ts';

type Flags = SpecificationFlags & VerifyOptions;
type Verification = ReturnType<typeof verifyBlif>;

export function define(command: Command): void {
  command.argument('<machine>', 'the specification').argument('<circuit>', 'the circuit, as BLIF');
  addFlags(command, [
    {
      id: 'latency',
      title: 'Latency',
      help: '1 if outputs are registered',
      kind: 'integer',
      default: 0,
      min: 0,
      max: 1,
    },
    ...UNSPECIFIED_OPTIONS,
  ]);
  const help = 'the value that resets, if the circuit has a reset pin; high unless its name ends in n';
  command.addOption(new Option('--reset-level <id>', help).choices(['high', 'low']));
  addReadFlags(command);
  addJsonFlag(command);
}

function verifyFile(machine: Machine, circuit: string, { latency, resetLevel }: Flags): Verification {
  try {
    return verifyBlif(machine, readInput(circuit), circuit, { latency, resetLevel });
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
    throw inputError(circuit, FILE_START, 'too-hard', error.message, 'simplify the circuit, or verify it in parts');
  }
}

/** A failure is printed as a file of input vectors, so that `simulate` can replay it. */
function describe(verdict: Verification, machine: Machine, circuit: string): string {
  if (verdict.proven) return `${circuit}: proved: it meets ${machine.file} on every specified input sequence`;
  const { inputs, states, output, wanted } = verdict;
  return [
    `# ${circuit} fails: in the last cycle ${output} should be ${wanted}, but is ${1 - wanted}.`,
    `# A shortest failing sequence from reset, one cycle a line, with the machine's state.`,
    `# Inputs: ${columnNames(machine.inputs).join(' ')}`,
    writeVectors(inputs, states).trimEnd(),
  ].join('\n');
}

export function run(command: Command): Promise<number> {
  const [file, circuit] = command.args;
  const flags = command.opts<Flags>();
  return attempt(file, flags.json, async () => {
    const machine = await loadSpecification(file, flags);
    const verdict = verifyFile(machine, circuit, flags);
    const { proven, notes } = verdict;
    for (const note of notes) printMessage(`${circuit}: note: ${note}`);
    if (flags.json) printJson({ file, ok: proven, circuit, ...(proven ? { proven, notes } : verdict) });
    else printResult(describe(verdict, machine, circuit));
    return proven ? EXIT.done : EXIT.input;
  });
}
