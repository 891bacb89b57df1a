import { Option, type Command } from 'commander';
import { programTemplate } from '../../../core/programming/program.ts';
import { TEMPLATE_OPTIONS } from '../../../core/programming/size.ts';
import { readTemplate } from '../../../core/programming/template-file.ts';
import type { Template } from '../../../core/programming/template.ts';
import { readInput } from '../../files.ts';
import { attempt, EXIT, reportFileFailure } from '../failure.ts';
import { loadSpecification } from '../machine-files.ts';
import { OutputPlan } from '../output-plan.ts';
import { addTemplateFlags, sizeAndWrite, stageProgram, type TemplateFlags } from '../templates.ts';
import { printResult } from '../terminal.ts';
import { letSignalsAct, writeOutputs } from '../write-outputs.ts';

/** The flags that shape a new template, and so mean nothing beside an existing one. */
const SIZING_FLAGS = [...TEMPLATE_OPTIONS.map(({ id }) => id).filter((id) => id !== 'splitTransitions'), 'preload'];

export function define(command: Command): void {
  const help = 'the NAME.template.json to compile for; without it, a template is sized for the machines';
  command.addOption(new Option('--template <file>', help).conflicts(SIZING_FLAGS));
  addTemplateFlags(command);
}

export async function run(command: Command): Promise<number> {
  const flags = command.opts<TemplateFlags & { readonly template?: string }>();
  if (flags.template === undefined) return sizeAndWrite(command, true);
  let template: Template;
  try {
    template = readTemplate(readInput(flags.template), flags.template);
  } catch (error) {
    return reportFileFailure(error, flags.template, flags.json);
  }
  const plan = new OutputPlan(flags.out, [...command.args, flags.template]);
  const outcomes: number[] = [];
  for (const file of command.args) {
    const outcome = await attempt(file, flags.json, async () => {
      const program = programTemplate(await loadSpecification(file, flags), template, flags);
      const { files, announce } = stageProgram(file, program, plan, flags);
      writeOutputs(files);
      announce();
      return EXIT.done;
    });
    outcomes.push(outcome);
    await letSignalsAct();
  }
  if (!flags.json && outcomes.includes(EXIT.done)) printResult(`Written to ${flags.out}`);
  return Math.max(...outcomes);
}
