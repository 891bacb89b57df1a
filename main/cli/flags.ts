import { InvalidArgumentError, Option, type Command } from 'commander';
import type { FlowOptionSpec as OptionSpec } from '../toolchains/options.ts';
import { formatTable } from './table.ts';

export const flagOf = (id: string): string => `--${id.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function optionOf(spec: OptionSpec): Option {
  const flag = flagOf(spec.id);
  if (spec.kind === 'flag') return new Option(flag, spec.help).default(spec.default);
  if (spec.kind === 'choice')
    return new Option(`${flag} <id>`, spec.help).choices(spec.choices.map(({ id }) => id)).default(spec.default);
  if (spec.kind === 'text') return new Option(`${flag} <text>`, spec.help).default(spec.default || undefined);
  const [shape, noun] = spec.kind === 'number' ? [/^\d+(\.\d+)?$/, 'number'] : [/^\d+$/, 'whole number'];
  return new Option(`${flag} <n>`, spec.help).default(spec.default).argParser((text) => {
    if (shape.test(text) && Number(text) >= spec.min && Number(text) <= spec.max) return Number(text);
    throw new InvalidArgumentError(`Give a ${noun} from ${spec.min} to ${spec.max}.`);
  });
}

/** Gives a command one flag for each row of an option table, and explains the choices below its help. */
export function addFlags(command: Command, table: readonly OptionSpec[]): void {
  for (const spec of table) command.addOption(optionOf(spec));
  const lists = table.flatMap((spec) => {
    if (spec.kind !== 'choice') return [];
    const rows = spec.choices.map(({ id, help }) => [`  ${id}`, help]);
    return [`\n${flagOf(spec.id)}:\n${formatTable(rows, 2)}`];
  });
  // One text for all: commander warns of a leak after ten.
  if (lists.length > 0) command.addHelpText('after', lists.join('\n'));
}

/** The values of the flags that `addFlags` made from a table, under the table's ids. */
export function flagValues<Options>(command: Command, table: readonly OptionSpec[]): Options {
  return Object.fromEntries(table.map(({ id }) => [id, command.getOptionValue(id) as unknown])) as Options;
}

export function addJsonFlag(command: Command): void {
  command.option('--json', 'print only JSON on stdout, one line for each input');
}
