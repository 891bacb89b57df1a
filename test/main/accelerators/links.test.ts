import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pigeonholes } from '../../../bench/families.ts';
import { Stopped } from '../../../core/accelerators/architecture.ts';
import { findArchitecture } from '../../../core/accelerators/architectures.ts';
import { prepare, runPrepared } from '../../../core/accelerators/run.ts';
import { formulaOf } from '../../../core/solvers/formula.ts';
import { runAccelerator } from '../../../main/accelerators/run.ts';
import { serialLink } from '../../../main/accelerators/serial.ts';
import { findVerilator, withVerilator } from '../../../main/accelerators/verilator.ts';
import { lacks, scratchFolder } from '../../support/oracles.ts';

const RELAY = `import os, pty, select, sys
near, far = pty.openpty()
print(os.ttyname(far), file=sys.stderr, flush=True)
while True:
    for source in select.select([0, near], [], [])[0]:
        data = os.read(source, 4096)
        if not data: sys.exit()
        os.write(near if source == 0 else 1, data)`;

/** A pseudo-terminal whose other end takes the break, and then answers each request of so many bytes. */
async function board(requestBytes, answer) {
  const relay = spawn('python3', ['-c', RELAY]);
  onTestFinished(() => void relay.stdin.end());
  const heard = [];
  let taken = 1;
  relay.stdout.on('data', (bytes) => {
    heard.push(...bytes);
    while (heard.length >= taken + requestBytes)
      relay.stdin.write(answer(Uint8Array.from(heard.slice(taken, (taken += requestBytes)))));
  });
  return { port: String((await once(relay.stderr, 'data'))[0]).trim(), heard };
}

const formula = formulaOf(pigeonholes(3));
const prepared = prepare(findArchitecture('deduction'), formula);
const line = { baud: 115200, replyTimeout: 10 };

test.skipIf(lacks('python3'))('a board behind a serial port gives what its model gives', async () => {
  const { port, heard } = await board(1, prepared.accelerator.model({}));
  const run = await runAccelerator({ kind: 'sat', formula }, { architecture: 'deduction', backend: 'serial', port });
  expect(run).toMatchObject({ answer: 'unsat', cycles: (await runPrepared(prepared)).cycles });
  expect(run.seconds.communication.basis).toBe('measured');
  expect(heard).toEqual([0, 0]);
});

test.skipIf(lacks('python3'))('every byte crosses a serial port unchanged', async () => {
  const bytes = new Uint8Array(2048).map((_, at) => at);
  const link = await serialLink({ ...line, ...(await board(bytes.length, (request) => request)) });
  onTestFinished(() => link.close());
  expect(await link.exchange(bytes, bytes.length)).toEqual(bytes);
});

test.skipIf(lacks('python3'))('a silent board is a timeout, and waiting for it can be stopped', async () => {
  const { port } = await board(1, () => Uint8Array.of(7));
  const hasty = await serialLink({ ...line, port, replyTimeout: 0.1 });
  await expect(hasty.exchange(Uint8Array.of(1), 4)).rejects.toThrow(/silent for 0.1 s, after \d of 4 bytes/);
  await hasty.close();
  const stopped = await serialLink({ ...line, port }, { shouldStop: () => true });
  await expect(stopped.exchange(Uint8Array.of(1), 9)).rejects.toThrow(Stopped);
  await stopped.close();
});

test('a file that is no port is refused, and left as it is', async () => {
  const port = join(scratchFolder(), 'notes.txt');
  await expect(serialLink({ ...line, port })).rejects.toThrow('cannot open');
  writeFileSync(port, 'notes');
  await expect(serialLink({ ...line, port })).rejects.toThrow('is not a serial port');
  expect(readFileSync(port, 'utf8')).toBe('notes');
});

test('a missing Verilator is named', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PATH', '');
  vi.stubEnv('FSMFORGE_TOOL_PATH', '');
  expect(() => findVerilator()).toThrow('cannot find verilator');
});

test.skipIf(lacks('verilator'))(
  'the RTL under Verilator gives what its model gives, and can be stopped',
  async () => {
    const controller = new AbortController();
    const work = async (link) => {
      expect(await runPrepared(prepared, {}, link)).toEqual(await runPrepared(prepared));
      controller.abort();
      await expect(link.exchange(new Uint8Array(), 1)).rejects.toThrow(Stopped);
    };
    await withVerilator(prepared.accelerator.rtl(), work, { signal: controller.signal });
  },
  120_000,
);
