import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeMachine } from '../../../core/formats/formats.ts';
import { ROOT, run, scratchFolder } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';

test('the one block goes to the machine that it saves most, and a broken machine takes none', () => {
  const cwd = scratchFolder();
  const project = (...words) => run(process.execPath, [join(ROOT, 'main/cli/bin.ts'), 'project', ...words], { cwd });
  writeFileSync(join(cwd, 'a.kiss2'), writeMachine(randomMachine(1, { states: 3, inputs: 2 }), 'kiss2'));
  writeFileSync(join(cwd, 'b.kiss2'), writeMachine(randomMachine(2, { states: 12, inputs: 3 }), 'kiss2'));
  writeFileSync(join(cwd, 'c.kiss2'), '.i 1\n.o 1\n- a a 0\n1 a b 0\n- b a 1\n');
  project('create', 'p');
  project('import', 'p.fsmproj', '.');
  const flags = ['--as-published', '--jobs', '1', '--share-brams', '1'];
  const { stdout } = project('run', 'p.fsmproj', ...flags, '--json');
  const lines = stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { machine: 'a', brams: 0, memoryBits: 0, options: { maxBrams: 0 } },
    { machine: 'b', brams: 1, luts: 0, latency: 1, options: { maxBrams: 1 } },
    { machine: 'c', ok: false },
  ]);
  expect(project('run', 'p.fsmproj', 'a', 'b', ...flags, '--structure', 'rom')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('need 2 block RAMs, not 1'),
  });
});
