import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pigeonholes } from '../../../bench/families.ts';
import { Stopped } from '../../../core/accelerators/architecture.ts';
import { findArchitecture } from '../../../core/accelerators/architectures.ts';
import { prepare, runPrepared } from '../../../core/accelerators/run.ts';
import { ASK_FINGERPRINT, fingerprintOf } from '../../../core/accelerators/uart/fingerprint.ts';
import { formulaOf } from '../../../core/solvers/formula.ts';
import { runAccelerator } from '../../../main/accelerators/run.ts';
import { serialLink } from '../../../main/accelerators/serial.ts';
import { findVerilator, withVerilator } from '../../../main/accelerators/verilator.ts';
import { WINDOWS } from '../../../main/platform.ts';
import { lacks, scratchFolder } from '../../support/oracles.ts';

const RELAY = `import os, pty, select, sys
near, far = pty.openpty()
print(os.ttyname(far), file=sys.stderr, flush=True)
while True:
    for source in select.select([0, near], [], [])[0]:
        data = os.read(source, 4096)
        if not data: sys.exit()
        os.write(near if source == 0 else 1, data)`;

const formula = formulaOf(pigeonholes(3));
const prepared = prepare(findArchitecture('deduction'), formula);
const fingerprint = fingerprintOf(prepared.accelerator.rtl());
const line = { baud: 115200, replyTimeout: 10 };

/** A pseudo-terminal whose other end takes the break, gives a fingerprint, and answers each request of so many bytes. */
async function board(requestBytes, answer) {
  const relay = spawn('python3', ['-c', RELAY]);
  onTestFinished(() => void relay.stdin.end());
  const heard = [];
  let taken = 0;
  relay.stdout.on('data', (bytes) => {
    heard.push(...bytes);
    if (taken === 0 && heard.length >= 2) {
      taken = 2;
      relay.stdin.write(fingerprint);
    }
    while (taken > 0 && heard.length >= taken + requestBytes)
      relay.stdin.write(answer(Uint8Array.from(heard.slice(taken, (taken += requestBytes)))));
  });
  return { port: String((await once(relay.stderr, 'data'))[0]).trim(), heard };
}

const onBoard = (formula, port) =>
  runAccelerator({ kind: 'sat', formula }, { architecture: 'deduction', backend: 'serial', port });

test.skipIf(lacks('python3'))('a board behind a serial port gives what its model gives', async () => {
  const { port, heard } = await board(1, prepared.accelerator.model({}));
  const run = await onBoard(formula, port);
  expect(run).toMatchObject({ answer: 'unsat', cycles: (await runPrepared(prepared)).cycles });
  expect(run.seconds.communication.basis).toBe('measured');
  expect(heard).toEqual([0, ASK_FINGERPRINT, 0]);
});

test.skipIf(lacks('python3'))('a board that was built for another formula is not believed', async () => {
  const { port, heard } = await board(1, prepared.accelerator.model({}));
  await expect(onBoard(formulaOf(pigeonholes(3).slice(1)), port)).rejects.toThrow('holds another circuit');
  expect(heard).toEqual([0, ASK_FINGERPRINT]);
});

test.skipIf(lacks('python3'))('every byte crosses a serial port unchanged', async () => {
  const bytes = new Uint8Array(2048).map((_, at) => at);
  const link = await serialLink({ ...line, ...(await board(bytes.length, (request) => request)) }, fingerprint);
  onTestFinished(() => link.close());
  expect(await link.exchange(bytes, bytes.length)).toEqual(bytes);
});

test.skipIf(lacks('python3'))('a silent board is a timeout, and waiting for it can be stopped', async () => {
  const [first, second] = await Promise.all([0, 1].map(() => board(1, () => Uint8Array.of(7))));
  const hasty = await serialLink({ ...line, port: first.port, replyTimeout: 0.1 }, fingerprint);
  await expect(hasty.exchange(Uint8Array.of(1), 4)).rejects.toThrow(/silent for 0.1 s, after \d of 4 bytes/);
  await hasty.close();
  let isStopped = false;
  const stopped = await serialLink({ ...line, port: second.port }, fingerprint, { shouldStop: () => isStopped });
  isStopped = true;
  await expect(stopped.exchange(Uint8Array.of(1), 9)).rejects.toThrow(Stopped);
  // An exchange that would be quick ends too, or a host that makes only those would go on.
  await expect(stopped.exchange(Uint8Array.of(1), 1)).rejects.toThrow(Stopped);
  await stopped.close();
});

test.skipIf(WINDOWS)('a file that is no port is refused, and left as it is', async () => {
  const port = join(scratchFolder(), 'notes.txt');
  await expect(serialLink({ ...line, port }, fingerprint)).rejects.toThrow('cannot open');
  writeFileSync(port, 'notes');
  await expect(serialLink({ ...line, port }, fingerprint)).rejects.toThrow('is not a serial port');
  expect(readFileSync(port, 'utf8')).toBe('notes');
});

test('on Windows both links say that they are not supported', async () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  expect(() => findVerilator()).toThrow('not supported on Windows');
  const port = join(scratchFolder(), 'port');
  await expect(serialLink({ ...line, port }, fingerprint)).rejects.toThrow('not supported on Windows');
});

/** A folder with a stand-in for Verilator, and an empty one as the system's temporary folder. */
function standIn(script, name = 'temporary') {
  const toolPath = scratchFolder();
  const temporary = join(toolPath, name);
  mkdirSync(temporary);
  writeFileSync(join(toolPath, 'verilator'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('TMPDIR', temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const simulate = (signal) =>
    withVerilator(prepared.accelerator.rtl(), (link) => runPrepared(prepared, {}, link), { toolPath, signal });
  return { toolPath, temporary, simulate };
}

test.skipIf(WINDOWS)("a build that is cancelled leaves neither its folder nor its compiler's files", async () => {
  const { toolPath, temporary, simulate } = standIn('touch "$TMPDIR/half.s" "$0.began"; sleep 60');
  const controller = new AbortController();
  const ended = expect(simulate(controller.signal)).rejects.toThrow('aborted');
  await vi.waitUntil(() => existsSync(join(toolPath, 'verilator.began')), { timeout: 20_000, interval: 10 });
  controller.abort();
  await ended;
  expect(readdirSync(temporary)).toEqual([]);
});

test.skipIf(WINDOWS).each([
  ['exit 1', 'temporary', 'verilator failed'],
  ['mkdir made; touch made/simulator', 'temporary', 'cannot start the simulator'],
  ['mkdir made; echo "#!/bin/sh" > made/simulator; chmod +x made/simulator', 'temporary', 'the simulator ended'],
  ['exit 0', 'my files', 'Verilator cannot build in'],
])('a failure (%s) is named, and leaves nothing', async (script, name, message) => {
  const { temporary, simulate } = standIn(script, name);
  await expect(simulate()).rejects.toThrow(message);
  expect(readdirSync(temporary)).toEqual([]);
});

test.skipIf(WINDOWS)('a missing Verilator is named', () => {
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
