import { expect, test } from 'vitest';
import { writeMachine } from '../../../core/formats/formats.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { eventually, session } from './support.ts';

const MACHINE = writeMachine(randomMachine(1, { states: 6, inputs: 2, outputs: 2 }), 'kiss2');

test('an exploration is a job whose front stays in the project as runs, and goes with it', async () => {
  const { call, add, open, project } = await session();
  const { id: machine } = await add('m', MACHINE);
  const explore = (effort) => call('explore.start', { machine, options: { effort, target: 'lut4' } });
  const latestIs = (status) =>
    eventually(async () => expect((await call('explore.list', { machine }))[0].status).toBe(status));

  const { id } = await explore('low');
  expect((await open()).active).toMatchObject([{ id, explores: true }]);
  await latestIs('done');

  const reopened = await session(project);
  const front = await reopened.call('run.list', { machine });
  expect(front.length).toBeGreaterThan(0);
  for (const run of front) {
    expect(run).toMatchObject({ parent: id, status: 'done', options: { target: 'lut4' } });
    expect((await reopened.call('run.design', { run: run.id })).cost.logicCells).toBe(run.result.logicCells);
  }
  const entries = await reopened.call('explore.entries', { run: id });
  expect(entries.map(({ structure }) => structure)).toContain('twofold');

  const stopped = await explore('high');
  await call('run.cancel', { run: stopped.id });
  await latestIs('cancelled');

  await call('run.remove', { run: id });
  const kept = await call('run.list', { machine });
  expect(kept.length).toBeGreaterThan(0);
  for (const run of kept) expect(run).toMatchObject({ parent: stopped.id, status: 'cancelled' });
}, 120_000);
