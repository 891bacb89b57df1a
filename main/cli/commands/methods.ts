import type { Command } from 'commander';
import { ARCHITECTURES } from '../../../core/accelerators/architectures.ts';
import { ENCODINGS } from '../../../core/encoding/encoders.ts';
import { STACK_MODELS } from '../../../core/hierarchy/models/models.ts';
import type { Method } from '../../../core/method.ts';
import { STRUCTURES } from '../../../core/structures/structures.ts';
import { ENGINES } from '../../solving/options.ts';
import { TOOLCHAINS } from '../../toolchains/toolchains.ts';
import { EXIT } from '../failure.ts';
import { formatTable } from '../table.ts';
import { printJson, printResult } from '../terminal.ts';

const TABLES: readonly (readonly [kind: string, methods: readonly Method[]])[] = [
  ['encodings', ENCODINGS],
  ['structures', [...STRUCTURES, ...STACK_MODELS]],
  ['engines', ENGINES],
  ['toolchains', TOOLCHAINS],
  ['architectures', ARCHITECTURES],
];

export function define(command: Command): void {
  command.option('--json', 'print the lists as JSON');
}

export function run(command: Command): number {
  if (command.opts<{ json?: boolean }>().json) {
    const row = ({ id, title, help }: Method): Method => ({ id, title, help });
    printJson(Object.fromEntries(TABLES.map(([kind, methods]) => [kind, methods.map(row)])));
  } else {
    const list = (methods: readonly Method[]): string =>
      formatTable(
        methods.map(({ id, title, help }) => [`  ${id}`, title, help]),
        3,
      ) || '  none';
    printResult(TABLES.map(([kind, methods]) => `${kind}:\n${list(methods)}`).join('\n\n'));
  }
  return EXIT.done;
}
