import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../../core/formats/diagnostic.ts';
import { OptionError } from '../../../core/method.ts';
import { WorkerPool } from '../../../main/jobs/pool.ts';

function poolOf(size, script = 'sample-worker.ts') {
  const pool = new WorkerPool(join(import.meta.dirname, script), size);
  onTestFinished(() => pool.close());
  return pool;
}

test('threads start only when needed, are reused, and never exceed the size', async () => {
  const started = [];
  const note = (worker) => started.push(worker);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));

  const { run } = poolOf(2).createJob();
  expect(await run('thread')).toBe(await run('thread'));
  expect(started).toHaveLength(1);
  expect(new Set(await Promise.all(Array.from({ length: 9 }, () => run('thread')))).size).toBe(2);
  expect(started).toHaveLength(2);
});

test('stopping a job reaches its running and waiting tasks, and no other job', async () => {
  const pool = poolOf(2);
  const [job, other] = [pool.createJob(), pool.createJob()];
  const running = job.run('untilStopped');
  expect(await other.run('isStopped')).toBe(false);
  const more = [job.run('untilStopped'), job.run('untilStopped')];
  job.stop();
  expect(await Promise.all([running, ...more])).toEqual(['stopped', 'stopped', 'stopped']);
  expect([job.shouldStop(), other.shouldStop(), await other.run('isStopped')]).toEqual([true, false, false]);
});

test('errors keep their class and contents, and cost no thread', async () => {
  const { run } = poolOf(1).createJob();
  const thread = await run('thread');
  const input = await run('badInput').catch((error) => error);
  expect(input).toBeInstanceOf(InputError);
  expect(input.diagnostics).toMatchObject([{ file: 'a.kiss2', line: 3, column: 7, mend: 'shorten it' }]);
  await expect(run('badOption')).rejects.toStrictEqual(new OptionError('no such goal'));
  await expect(run('fault')).rejects.toStrictEqual(new RangeError('out of range'));
  await expect(run('uncloneable')).rejects.toThrow();
  expect(await run('thread')).toBe(thread);
});

test.each(['crash', 'exit'])('a thread that dies (%s) fails only its own task', async (death) => {
  const { run } = poolOf(1).createJob();
  const [before, dead, after] = await Promise.allSettled([run('thread'), run(death), run('thread')]);
  expect([before.status, after.status]).toEqual(['fulfilled', 'fulfilled']);
  expect(dead.reason.message).toMatch(/worker thread ended/);
  expect(after.value).not.toBe(before.value);
});

test('a thread that dies while idle is replaced', async () => {
  const { run } = poolOf(1).createJob();
  const first = await run('crashLater');
  await vi.waitFor(async () => expect(await run('thread')).not.toBe(first), 20_000);
});

test('a script that cannot load fails each task', async () => {
  const { run } = poolOf(1, 'absent.ts').createJob();
  await expect(run('thread')).rejects.toThrow(/absent\.ts/);
  await expect(run('thread')).rejects.toThrow(/absent\.ts/);
});

test('closing fails running, waiting and later tasks', async () => {
  const pool = poolOf(1);
  const { run } = pool.createJob();
  await run('thread');
  const unfinished = Promise.allSettled([run('untilStopped'), run('thread')]);
  await pool.close();
  expect((await unfinished).map(({ reason }) => reason.message)).toEqual(Array(2).fill('the worker pool is closed'));
  await expect(run('thread')).rejects.toThrow('closed');
});

test('a spare thread serves a stopped job while the others are busy, and no other', async () => {
  const pool = new WorkerPool(join(import.meta.dirname, 'sample-worker.ts'), 1, 1);
  onTestFinished(() => pool.close());
  const [long, patient, stopped] = [pool.createJob(), pool.createJob(), pool.createJob()];
  const order = [];
  const tasks = [long.run('untilStopped'), patient.run('thread').then(() => order.push('patient'))];
  const answer = stopped.run('isStopped');
  stopped.stop();
  expect([await answer, order]).toEqual([true, []]);
  long.stop();
  await Promise.all(tasks);
  expect(order).toEqual(['patient']);
});
