// What the commands `template` and `program` share.
import type { Command } from 'commander';
import { join } from 'node:path';
import type { OutputFile } from '../../core/explore/files.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { baseName, counted } from '../../core/formats/findings.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { programFiles, templateFiles, type TemplateReport } from '../../core/programming/files.ts';
import { BUS, SIDES } from '../../core/programming/pins.ts';
import { programTemplate, type Program } from '../../core/programming/program.ts';
import { sizeTemplate, TEMPLATE_OPTIONS, type TemplateOptions } from '../../core/programming/size.ts';
import { attempt, EXIT, reportFileFailure } from './failure.ts';
import { addFlags, addJsonFlag, flagValues } from './flags.ts';
import { addReadFlags, loadSpecification, UNSPECIFIED_OPTIONS, type SpecificationFlags } from './machine-files.ts';
import { OutputPlan } from './output-plan.ts';
import { formatTable } from './table.ts';
import { printJson, printMessage, printResult } from './terminal.ts';
import { writeOutputs } from './write-outputs.ts';

export interface TemplateFlags extends SpecificationFlags {
  readonly out: string;
  readonly splitTransitions: boolean;
  readonly preload?: boolean;
}

type Written = { readonly path: string; readonly text: string }[];

export function addTemplateFlags(command: Command): void {
  command.argument('<files...>', 'the machines');
  addFlags(command, [...TEMPLATE_OPTIONS, ...UNSPECIFIED_OPTIONS]);
  command.option('--preload', 'the circuit runs the first machine from power-up');
  command.option('-o, --out <folder>', 'where the files go', 'out');
  addReadFlags(command);
  addJsonFlag(command);
}

function claimed(plan: OutputPlan, writer: string, files: readonly OutputFile[], { out }: TemplateFlags): Written {
  plan.claim(
    writer,
    files.map(({ name }) => name),
  );
  return files.map(({ name, text }) => ({ path: join(out, name), text }));
}

/** Says what a user must know before running a program: changed timing, and pins that had other signals. */
function printNotes(file: string, program: Program): void {
  for (const { name, inputs, cycles } of program.split)
    printMessage(
      `${file}: note: state ${name} reads ${inputs} inputs over up to ${cycles} cycles; hold them meanwhile`,
    );
  for (const side of SIDES)
    for (const { signal, pin, insteadOf } of program[side])
      if (insteadOf !== undefined)
        printMessage(`${file}: warning: ${signal} takes ${BUS[side]}[${pin}], which the template has for ${insteadOf}`);
}

/** A program's files, and what to print once they are written. */
export function stageProgram(
  file: string,
  program: Program,
  plan: OutputPlan,
  flags: TemplateFlags,
): { files: Written; announce(): void } {
  const { files: texts, report } = programFiles(program, baseName(file));
  const files = claimed(plan, file, texts, flags);
  const announce = (): void => {
    printNotes(file, program);
    if (flags.json) return printJson({ file, ok: true, ...report, files: files.map(({ path }) => path) });
    const limits = report.limits.map(({ title, need, room }) => [`  ${title}`, need, 'of', room]);
    const pins = SIDES.flatMap((side) => report[side]).filter(({ signal, pin }) => signal !== pin);
    printResult(`${report.name}: ${counted(report.writes, 'write')}, proved on ${report.template}`);
    printResult(formatTable(limits));
    if (pins.length > 0)
      printResult(
        formatTable(
          pins.map(({ signal, pin }) => [`  ${pin}`, signal]),
          2,
        ),
      );
    printResult('');
  };
  return { files, announce };
}

function formatTemplate(report: TemplateReport): string {
  const { name, kind, sizes, target, logicCells, ffs, brams = 0, depth, latency, memories, writePort } = report;
  const rows = memories.map((memory) => [
    `  ${memory.name}`,
    memory.blockRam ? 'block RAM' : 'LUT RAM',
    `0x${memory.base.toString(16)}`,
    memory.words,
    memory.width,
  ]);
  const sized = [
    counted(sizes.inputs, 'input'),
    counted(sizes.outputs, 'output'),
    counted(sizes.selectors, 'selector'),
  ];
  const cost = [counted(logicCells, 'cell'), counted(ffs, 'register'), counted(brams, 'block RAM')];
  return [
    `${name}: ${kind} with ${sized.join(', ')} and ${counted(sizes.codeBits, 'code bit')}`,
    `  on ${target}: ${cost.join(', ')}, depth ${depth}, latency ${latency}`,
    `  a program is ${counted(report.programBits, 'bit')}, loaded in ${counted(writePort.writes, 'write')}`,
    formatTable([['  Memory', 'In', 'Base', 'Words', 'Width'], ...rows], 2),
    '',
  ].join('\n');
}

/** Sizes a template for the command's machines. A template that lacks one of them is not written. */
export async function sizeAndWrite(command: Command, withPrograms: boolean): Promise<number> {
  const flags = command.opts<TemplateFlags>();
  const { args: sources } = command;
  const machines: Machine[] = [];
  let exitCode: number = EXIT.done;
  for (const file of sources) {
    const outcome = await attempt(file, flags.json, async () => {
      machines.push(await loadSpecification(file, flags));
      return EXIT.done;
    });
    exitCode = Math.max(exitCode, outcome);
  }
  if (exitCode !== EXIT.done) return exitCode;

  try {
    const template = sizeTemplate(machines, flagValues<TemplateOptions>(command, TEMPLATE_OPTIONS));
    const programs = machines.map((machine) => programTemplate(machine, template, flags));
    const plan = new OutputPlan(flags.out, sources);
    const { files: texts, report } = templateFiles(template, programs, flags);
    const files = claimed(plan, sources[0], texts, flags);
    const staged = withPrograms ? programs.map((program, i) => stageProgram(sources[i], program, plan, flags)) : [];
    writeOutputs([...files, ...staged.flatMap((one) => one.files)]);

    const fitted = programs.map(({ limits, split }, i) => ({ file: sources[i], limits, split }));
    if (flags.json) printJson({ ok: true, ...report, machines: fitted, files: files.map(({ path }) => path) });
    else printResult(formatTemplate(report));
    if (withPrograms) for (const { announce } of staged) announce();
    else programs.forEach((program, i) => printNotes(sources[i], program));
    if (!flags.json) printResult(`Each machine is proved on the template. Written to ${flags.out}`);
    return EXIT.done;
  } catch (error) {
    return reportFileFailure(error, error instanceof InputError ? error.diagnostics[0].file : 'fsmforge', flags.json);
  }
}
