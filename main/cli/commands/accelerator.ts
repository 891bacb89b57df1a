import type { Command } from 'commander';
import * as build from '../accelerator/build.ts';
import * as compare from '../accelerator/compare.ts';
import * as solve from '../accelerator/run.ts';

const SUBCOMMANDS = [
  ['build', 'write an accelerator as Verilog and VHDL, with its bench', build],
  ['run', 'solve a problem on an accelerator: its model, its RTL or a board', solve],
  ['compare', 'run and route every architecture on a formula, beside software', compare],
] as const;

export function define(command: Command, finish: (exitCode: number) => void): void {
  for (const [name, summary, module] of SUBCOMMANDS) {
    const subcommand = command.command(name).description(summary);
    module.define(subcommand);
    subcommand.action(async () => finish(await module.run(subcommand)));
  }
}

/** Reached only without a known subcommand. */
export function run(command: Command): number {
  return command.help({ error: true });
}
