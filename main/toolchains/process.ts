// Runs a program without a shell.
import { spawn } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { LIMITS, MEGABYTE } from '../../core/formats/limits.ts';
import { WINDOWS } from '../platform.ts';
import { guardTree, killTree, system32 } from './process-tree.ts';

/** How long to wait for output after a program has ended, should a server that it started hold its pipes open. */
const DRAIN_MS = 1000;

export interface Launch {
  readonly path: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** Only cmd.exe can run a batch file, such as Vivado's launcher. Its path goes by a variable, which is expanded once. */
function batchLaunch({ path, args, env }: Launch): Launch {
  const odd = args.find((word) => !/^[\w.=+-]+$/.test(word));
  if (odd !== undefined) throw new Error(`cannot pass '${odd}' to a batch file`);
  const line = `""%FSMFORGE_PROGRAM%" ${args.join(' ')}"`;
  return {
    path: system32('cmd.exe'),
    args: ['/d', '/v:off', '/s', '/c', line],
    env: { ...env, FSMFORGE_PROGRAM: path },
  };
}

/** Gives the exit code. A program that cannot start, prints without end or is ended by a signal says so in its output and fails. */
export async function runProcess(
  launch: Launch,
  folder: string,
  onOutput: (text: string) => void,
  signal?: AbortSignal,
): Promise<number> {
  signal?.throwIfAborted();
  const batch = WINDOWS && /\.(bat|cmd)$/i.test(launch.path);
  const { path, args, env } = batch ? batchLaunch(launch) : launch;
  // Tools call their siblings by name, and on Windows the OSS CAD Suite keeps its libraries in ../lib.
  const home = dirname(launch.path);
  const PATH = [process.env.PATH, home, WINDOWS && join(home, '../lib')].filter(Boolean).join(delimiter);
  const child = spawn(path, args, {
    cwd: folder,
    env: { ...process.env, PATH, PWD: folder, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: !WINDOWS,
    windowsHide: true,
    windowsVerbatimArguments: batch,
  });
  const { pid } = child;
  const release = pid === undefined ? undefined : guardTree(pid);
  const cancel = (): void => void (pid !== undefined && killTree(pid));
  signal?.addEventListener('abort', cancel);

  const streams = [child.stdout, child.stderr];
  let room = LIMITS.toolOutputMegabytes * MEGABYTE;
  for (const stream of streams) {
    // Whole lines only, so that the two streams do not mix within one.
    let rest = '';
    stream.setEncoding('utf8').on('data', (text: string) => {
      if (room < 0) return;
      if ((room -= text.length) < 0) return cancel();
      const end = text.lastIndexOf('\n') + 1;
      if (end > 0) onOutput(rest + text.slice(0, end));
      rest = end > 0 ? text.slice(end) : rest + text;
    });
    stream.on('close', () => rest && room >= 0 && onOutput(`${rest}\n`));
  }

  let drain: NodeJS.Timeout | undefined;
  const exitCode = await new Promise<number>((resolve) => {
    child.on('error', (error) => onOutput(`ERROR: cannot start ${launch.path}: ${error.message}\n`));
    child.on('exit', () => (drain = setTimeout(() => streams.forEach((stream) => stream.destroy()), DRAIN_MS)));
    child.on('close', (code, ender) => {
      if (room < 0) onOutput(`ERROR: ${launch.path} was ended for printing over ${LIMITS.toolOutputMegabytes} MB\n`);
      else if (ender && !signal?.aborted) onOutput(`ERROR: ${launch.path} was ended by ${ender}\n`);
      resolve(room < 0 ? 1 : (code ?? 1));
    });
  });
  clearTimeout(drain);
  signal?.removeEventListener('abort', cancel);
  release?.();
  signal?.throwIfAborted();
  return exitCode;
}
