import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { runProgram } from '../../main/cli/program.ts';
import { expandWildcards } from '../../main/wildcards.ts';
import { scratchFolder } from '../support/oracles.ts';

vi.mock('../../main/platform.ts', () => ({ WINDOWS: true }));
afterEach(() => vi.restoreAllMocks());

function folderOf(...names) {
  const folder = join(scratchFolder(), 'é (1) [a]+');
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), '.i 1\n.o 1\n- a a 0\n');
  }
  return (name) => join(folder, name);
}

test.each([
  ['*.kiss2', ['m9.kiss2', 'm10.KISS2']],
  ['m?.*', ['m9.kiss2']],
  ['*/m9.kiss2', ['[x]/m9.kiss2']],
  ['[x]/*', ['[x]/m9.kiss2']],
  ['.*', ['.hidden.kiss2']],
  ['*.fsm', ['*.fsm']],
  ['absent/*', ['absent/*']],
])('%s stands for %j', (pattern, names) => {
  const at = folderOf('m9.kiss2', 'm10.KISS2', 'm1-kiss2', '.hidden.kiss2', '[x]/m9.kiss2', 'x/other');
  expect(expandWildcards([at(pattern)])).toEqual(names.map(at));
});

test('on Windows the command line expands its files itself', async () => {
  const at = folderOf('a.kiss2', 'b.kiss2');
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  expect(await runProgram(['check', at('*.kiss2'), '--json'])).toBe(0);
  expect(write.mock.calls.map(([line]) => JSON.parse(line).file)).toEqual([at('a.kiss2'), at('b.kiss2')]);
});
