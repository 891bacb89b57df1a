import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runTask } from '../../../core/explore/tasks.ts';
import { readMachine, writeMachine } from '../../../core/formats/formats.ts';
import { shareBrams } from '../../../main/project/share-brams.ts';
import { Store } from '../../../main/project/store.ts';
import { run } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { BIN } from '../cli/cli.ts';
import { session } from '../service/support.ts';

async function project() {
  const { add, folder } = await session();
  await add('a', writeMachine(randomMachine(1, { states: 3, inputs: 2 }), 'kiss2'));
  await add('b', writeMachine(randomMachine(2, { states: 12, inputs: 3 }), 'kiss2'));
  await add('c', '.i 1\n.o 1\n- a a 0\n1 a b 0\n- b a 1\n');
  return join(folder, 'work.fsmproj');
}

test('the one block goes to the machine that it saves most, and a broken machine takes none', async () => {
  const words = ['project', 'run', await project(), '--as-published', '--jobs', '1', '--share-brams', '1', '--json'];
  const lines = run(process.execPath, [BIN, ...words])
    .stdout.trimEnd()
    .split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { machine: 'a', brams: 0, memoryBits: 0, options: { maxBrams: 0 } },
    { machine: 'b', brams: 1, luts: 0, latency: 1, options: { maxBrams: 1 } },
    { machine: 'c', ok: false },
  ]);
});

test('structures that need more blocks than are shared are refused', async () => {
  const onThisThread = {
    searches: { size: 1, createJob: () => ({ run: async (task) => runTask(task), stop() {} }) },
    chores: { run: async (_, text, file) => readMachine(text, file).machine },
  };
  const store = new Store(await project());
  const sharing = shareBrams(store, onThisThread, { machines: [1, 2], brams: 1, options: { structure: 'rom' } });
  await expect(sharing.finally(() => store.close())).rejects.toThrow('need 2 block RAMs, not 1');
});
