// A link to the RTL itself, compiled by Verilator.
import { spawn } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Stopped, type Link, type RunControl } from '../../core/accelerators/architecture.ts';
import type { Module } from '../../core/rtl/module.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { failedStep, missingTool } from '../toolchains/faults.ts';
import { findProgram, OPEN_TOOL_FOLDERS } from '../toolchains/find-tools.ts';
import { runProcess } from '../toolchains/process.ts';
import { inScratchFolder } from '../toolchains/scratch.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import { HARNESS } from './harness.ts';
import { afterGrace, linkFailure, using, type OpenLink } from './open-link.ts';

export interface VerilatorControl {
  readonly toolPath?: string;
  readonly signal?: AbortSignal;
}

const HEAD_BYTES = 9;
const REPLY_TAG = 'R'.charCodeAt(0);

export function findVerilator(toolPath?: string): string {
  // There it is a Perl script, whose build needs the shell and the make of a Unix.
  if (process.platform === 'win32')
    throw linkFailure('the backend verilator is not supported on Windows', 'run fsmforge under WSL, or use the model');
  const path = findProgram('verilator', OPEN_TOOL_FOLDERS, toolPath);
  if (path) return path;
  throw new ToolError(missingTool(['verilator'], 'install Verilator, make and a C++ compiler, or use the model'));
}

/** Compiles a unit with a byte port in a folder, and gives the simulator's path. */
export async function compileSimulator(verilog: string, folder: string, control: VerilatorControl): Promise<string> {
  const path = findVerilator(control.toolPath);
  if (/\s/.test(folder))
    throw linkFailure(`Verilator cannot build in ${folder}`, 'set TMPDIR to a folder without a space in its path');
  await Promise.all([writeFile(join(folder, 'unit.v'), verilog), writeFile(join(folder, 'harness.cpp'), HARNESS)]);
  const args = [
    ...'--cc --exe --build -O3 -Wno-fatal -Wno-lint --prefix Vunit --Mdir made -o simulator'.split(' '),
    // Most of the build is Verilator's library, which is hardly ever called.
    ...['-MAKEFLAGS', 'OPT_FAST=-O1', '-MAKEFLAGS', 'OPT_GLOBAL=-O0', 'unit.v', 'harness.cpp'],
  ];
  let log = '';
  // A compiler that is killed leaves its temporary files, so they belong in the folder too.
  const exitCode = await runProcess(
    { path, args, env: { TMPDIR: folder } },
    folder,
    (text) => (log += text),
    control.signal,
  );
  if (exitCode === 0) return join(folder, 'made', 'simulator');
  const [, absent] = /([\w+.-]+): (?:not found|command not found|No such file or directory)$/im.exec(log) ?? [];
  const fault = absent
    ? missingTool([absent], 'Verilator needs make and a C++ compiler; install them')
    : failedStep('verilator', exitCode, log);
  throw new ToolError(fault, log);
}

/** Starts a simulator, in its state after reset. It reports, and throws `Stopped`, as a model does. */
export function simulatorLink(simulator: string, { shouldStop, onProgress }: RunControl = {}): OpenLink {
  // In a group of its own it misses the terminal's Ctrl-C, which is the host's to handle.
  const child = spawn(simulator, { stdio: ['pipe', 'pipe', 'ignore'], detached: true, windowsHide: true });
  let failure = linkFailure('the simulator ended in the middle of a run', 'check that memory suffices');
  child.on('error', ({ message }) => {
    failure = linkFailure('cannot start the simulator', 'set TMPDIR to a folder in which programs may run', [message]);
  });
  const ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
  child.stdin.on('error', () => {}); // The end of its output tells of it.
  const chunks: AsyncIterator<Buffer> = child.stdout[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);
  let earlierCycles = 0;
  const givenUp = afterGrace(shouldStop);

  const read = async (length: number): Promise<Buffer> => {
    while (held.length < length) {
      const chunk = await chunks.next();
      if (chunk.done) throw failure;
      held = Buffer.concat([held, chunk.value]);
    }
    const bytes = held.subarray(0, length);
    held = held.subarray(length);
    return bytes;
  };

  return {
    async exchange(request, replyBytes) {
      if (givenUp()) throw new Stopped(0);
      const lengths = Buffer.alloc(8);
      lengths.writeUInt32LE(request.length);
      lengths.writeUInt32LE(replyBytes, 4);
      child.stdin.write(Buffer.concat([lengths, request]));
      for (;;) {
        const head = await read(HEAD_BYTES);
        const cycles = Number(head.readBigUInt64LE(1));
        if (head[0] === REPLY_TAG) {
          earlierCycles += cycles;
          return new Uint8Array(await read(replyBytes));
        }
        onProgress?.(earlierCycles + cycles);
        if (givenUp()) throw new Stopped(cycles);
      }
    },
    async close() {
      child.kill('SIGKILL');
      child.stdout.destroy();
      await ended;
    },
  };
}

/** Compiles a unit once, and lends a link to it. */
export function withVerilator<Result>(
  unit: Module,
  work: (link: Link) => Promise<Result>,
  control: VerilatorControl = {},
): Promise<Result> {
  return inScratchFolder(async (folder) => {
    const simulator = await compileSimulator(rtlVerilog(unit), folder, control);
    return using(simulatorLink(simulator, { shouldStop: () => control.signal?.aborted ?? false }), work);
  });
}
