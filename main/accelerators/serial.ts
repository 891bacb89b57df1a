// A link to a board that runs `uartTop`. It runs on a worker thread, and the serialport package polls on the main
// thread's event loop, so the system's stty sets the line.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { Stopped, type RunControl } from '../../core/accelerators/architecture.ts';
import { hex } from '../../core/accelerators/bytes.ts';
import { ASK_FINGERPRINT } from '../../core/accelerators/uart/fingerprint.ts';
import { FRAME_BITS } from '../../core/accelerators/uart/serial.ts';
import { missingTool } from '../toolchains/faults.ts';
import { findProgram } from '../toolchains/find-tools.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import { afterGrace, linkFailure, type OpenLink } from './open-link.ts';

export interface SerialPort {
  readonly port: string;
  readonly baud: number;
  /** The seconds of silence after which the board is given up. */
  readonly replyTimeout: number;
}

const RAW_8N1 = 'raw -echo -iexten cs8 -parenb -cstopb -crtscts -ixon -ixoff clocal cread'.split(' ');
/** A zero byte at half the rate or less is a break, which resets the board. */
const BREAK_RATES = [9600, 300, 50];
/** A USB adapter holds bytes back for some milliseconds. */
const SETTLE_MS = 50;
const POLL_MS = 1;

/** How long a board may be silent, and what to do if it is. */
interface Patience {
  readonly seconds: number;
  readonly fix: string;
}

const FOR_FINGERPRINT: Patience = {
  seconds: 5,
  fix: 'check that it holds the top level from build --uart, its pins and --baud',
};

function setLine(port: string, baud: number): void {
  const stty = findProgram('stty', { linux: ['/bin'], darwin: ['/bin'] });
  if (!stty) throw new ToolError(missingTool(['stty'], 'install it; it sets the speed of the port'));
  // A descriptor that a child inherits is made blocking, so stty gets one of its own.
  const descriptor = openPort(port);
  const { status, stderr, error } = spawnSync(stty, [String(baud), ...RAW_8N1], {
    stdio: [descriptor, 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: 5000,
  });
  closeSync(descriptor);
  if (status === 0) return;
  const cause = error?.message ?? stderr.trim();
  throw linkFailure(`cannot set ${port} to ${baud} baud`, 'choose a common rate, such as 115200', [cause]);
}

function openPort(port: string): number {
  if (process.platform === 'win32')
    throw linkFailure('serial ports are not supported on Windows', 'run fsmforge under WSL, Linux or macOS');
  let descriptor: number;
  try {
    descriptor = openSync(port, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  } catch (error) {
    const fix = 'check the path, the cable, and that you may use the port (on Linux, the group dialout)';
    throw linkFailure(`cannot open ${port}`, fix, [(error as Error).message]);
  }
  if (isatty(descriptor)) return descriptor;
  closeSync(descriptor);
  const example = process.platform === 'darwin' ? '/dev/cu.usbserial-0001' : '/dev/ttyUSB0';
  throw linkFailure(`${port} is not a serial port`, `name a device such as ${example}`);
}

/**
 * Opens the port, resets the board, and checks that it has the fingerprint: the wrong circuit could answer `unsat`,
 * which no host can check. That, and a silent board, end in a `ToolError`.
 */
export async function serialLink(
  { port, baud, replyTimeout }: SerialPort,
  fingerprint: Uint8Array,
  { shouldStop }: RunControl = {},
): Promise<OpenLink> {
  const descriptor = openPort(port);
  const lineMs = (bytes: number, rate: number): number => (1000 * FRAME_BITS * bytes) / rate;
  const move = (transfer: (descriptor: number, bytes: Uint8Array) => number, bytes: Uint8Array): number => {
    try {
      return bytes.length && transfer(descriptor, bytes);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') return 0;
      throw linkFailure(`${port} failed in the middle of a run`, 'check the cable', [message]);
    }
  };

  const reset = async (): Promise<void> => {
    setLine(port, baud);
    const slow = BREAK_RATES.find((rate) => 2 * rate <= baud) ?? BREAK_RATES[BREAK_RATES.length - 1];
    setLine(port, slow);
    move(writeSync, Uint8Array.of(0));
    await sleep(lineMs(1, slow) + SETTLE_MS);
    setLine(port, baud);
    move(readSync, new Uint8Array(1 << 16));
  };

  const givenUp = afterGrace(shouldStop);
  const exchange = async (request: Uint8Array, replyBytes: number, { seconds, fix }: Patience): Promise<Uint8Array> => {
    const reply = new Uint8Array(replyBytes);
    const lineFreeAt = performance.now() + lineMs(request.length, baud);
    let [sent, received, heardAt] = [0, 0, lineFreeAt];
    while (sent < request.length || received < replyBytes) {
      if (givenUp()) throw new Stopped(0);
      const [out, back] = [move(writeSync, request.subarray(sent)), move(readSync, reply.subarray(received))];
      [sent, received] = [sent + out, received + back];
      if (out + back > 0) heardAt = Math.max(lineFreeAt, performance.now());
      else if (performance.now() - heardAt < 1000 * seconds) await sleep(POLL_MS);
      else
        throw linkFailure(
          `the board on ${port} was silent for ${seconds} s, after ${received} of ${replyBytes} bytes`,
          fix,
        );
    }
    return reply;
  };

  try {
    await reset();
    const found = await exchange(Uint8Array.of(ASK_FINGERPRINT), fingerprint.length, FOR_FINGERPRINT);
    const [actual, expected] = [found, fingerprint].map((bytes) => Array.from(bytes, hex).join(''));
    if (actual !== expected)
      throw linkFailure(
        `the board on ${port} holds another circuit`,
        'load it with what build --uart writes for this problem, architecture and flags',
        [`its fingerprint is ${actual}, and this run needs ${expected}`],
      );
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  const fix = 'if it is still searching, raise --reply-timeout; otherwise check the cable';
  return {
    exchange: (request, replyBytes) => exchange(request, replyBytes, { seconds: replyTimeout, fix }),
    close: async () => closeSync(descriptor),
  };
}
