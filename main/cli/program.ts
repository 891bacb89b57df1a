import { Command, CommanderError } from 'commander';
import { createRequire } from 'node:module';
import { WINDOWS } from '../platform.ts';
import { expandWildcards } from '../wildcards.ts';
import { EXIT } from './failure.ts';
import { printable } from './terminal.ts';

interface CommandModule {
  /** Declares the command's arguments and options. A subcommand hands its exit code to `finish`. */
  readonly define: (command: Command, finish: (exitCode: number) => void) => void;
  /** Does its work, and gives the exit code. */
  readonly run: (command: Command) => number | Promise<number>;
}

/** Only the command that was asked for is loaded, which keeps the start quick. */
const COMMANDS: readonly (readonly [name: string, summary: string, load: () => Promise<CommandModule>])[] = [
  ['synth', 'turn state machines and graph-schemes into small, proved circuits', () => import('./commands/synth.ts')],
  ['explore', 'race every method, and show the trade of cells against depth', () => import('./commands/explore.ts')],
  ['generate', 'make a seeded machine to experiment on', () => import('./commands/generate.ts')],
  ['check', 'find conflicts, unreachable states and gaps', () => import('./commands/check.ts')],
  ['minimize', 'merge the states that need not be told apart', () => import('./commands/minimize.ts')],
  ['convert', 'write a machine in another format', () => import('./commands/convert.ts')],
  ['simulate', 'step a machine through input vectors', () => import('./commands/simulate.ts')],
  ['verify', 'prove a BLIF circuit against a machine', () => import('./commands/verify.ts')],
  ['read-report', 'read the figures in the reports of FPGA tools', () => import('./commands/read-report.ts')],
  ['implement', 'place and route a machine on a real device', () => import('./commands/implement.ts')],
  ['template', 'size a reprogrammable circuit for a set of machines', () => import('./commands/template.ts')],
  ['program', 'compile machines into the memories of a template', () => import('./commands/program.ts')],
  ['sat', 'decide whether a formula can be satisfied', () => import('./commands/sat.ts')],
  ['check-proof', 'check a proof that a formula cannot be satisfied', () => import('./commands/check-proof.ts')],
  ['cover', 'find the lightest set of columns that covers a matrix', () => import('./commands/cover.ts')],
  ['color', 'colour a graph with the fewest colours', () => import('./commands/color.ts')],
  ['tautology', 'decide whether a list of cubes holds every vector', () => import('./commands/tautology.ts')],
  ['accelerator', 'build, run and compare hardware solvers', () => import('./commands/accelerator.ts')],
  [
    'methods',
    'list the encodings, structures, engines, toolchains and architectures',
    () => import('./commands/methods.ts'),
  ],
  ['project', 'create, fill, run and export a project', () => import('./commands/project.ts')],
  ['ui', 'serve the workbench to a browser on this machine', () => import('./commands/ui.ts')],
];

function expandFiles(command: Command): void {
  const first = command.registeredArguments.findIndex((argument) => ['files', 'paths'].includes(argument.name()));
  if (first >= 0) command.args = [...command.args.slice(0, first), ...expandWildcards(command.args.slice(first))];
}

export async function runProgram(words: readonly string[]): Promise<number> {
  const manifest = createRequire(import.meta.url)('fsmforge/package.json') as { version: string; description: string };
  const program = new Command('fsmforge')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Add --help to see the usage.');
  if (WINDOWS) program.hook('preAction', (_, command) => expandFiles(command));

  let exitCode: number = EXIT.done;
  const wanted = words.find((word) => word !== 'help' && !word.startsWith('-'));
  for (const [name, summary, load] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name !== wanted) continue;
    const { define, run } = await load();
    const finish = (code: number): void => void (exitCode = code);
    define(command, finish);
    command.action(async () => finish(await run(command)));
  }

  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  }
  return exitCode;
}
