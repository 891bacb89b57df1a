import { expect, test } from 'vitest';
import { designFiles } from '../../../../core/explore/files.ts';
import { synthesize } from '../../../../core/explore/synthesize.ts';
import { describeFiles, findState } from '../../../../renderer/views/hdl/files.ts';
import { randomMachine } from '../../../support/random-machine.ts';

test('every file is known, and every state has its own arm in both RTL files, whatever it became', async () => {
  const names = ['idle', 'IDLE', 'e', 'begin', '<img src=x>', 'a$b'];
  const machine = { ...randomMachine(1), states: names.map((name) => ({ name })) };
  const design = await synthesize(machine, { effort: 'low' });
  const { files, renamings } = describeFiles(designFiles(design, 'bus_tb').files);
  expect(new Set(files.map(({ kind }) => kind.title)).size).toBe(files.length);
  const readable = files.filter(({ kind }) => kind.arm);
  expect(readable.map(({ name }) => name)).toEqual(['bus_tb.rtl.v', 'bus_tb.rtl.vhd']);
  for (const file of readable) {
    const offsets = names.map((name) => findState(file, renamings, name).offset);
    expect(offsets).toEqual([...new Set(offsets)].sort((a, b) => a - b));
    expect(findState(file, renamings, 'absent')).toBeUndefined();
  }
});
