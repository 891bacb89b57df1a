// Runs a program without a shell, and ends it together with all that it started.
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const WINDOWS = process.platform === 'win32';
/** How long to wait for output after a program has ended, should a server that it started hold its pipes open. */
const DRAIN_MS = 1000;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const system32 = (program: string): string => join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', program);

/** Every process and its parent. */
function processTable(): number[][] {
  if (process.platform !== 'linux') {
    const { stdout } = spawnSync('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' });
    return (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  }
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
        return [[Number(pid), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])]];
      } catch {
        return []; // It has just ended.
      }
    });
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has already ended.
  }
}

/** The root's process group holds its orphans; the table finds the descendants that left the group. */
function killTree(root: number): void {
  if (WINDOWS) return void spawnSync(system32('taskkill.exe'), ['/pid', String(root), '/t', '/f']);
  const table = processTable();
  const tree = new Set([root]);
  for (const member of tree) for (const [pid, parent] of table) if (parent === member) tree.add(pid);
  for (const pid of tree) [-pid, pid].forEach(kill);
}

const running = new Set<number>();
const killAll = (): void => running.forEach(killTree);

/** A tool in its own group misses the terminal's signals. If no one else handles one, end the tools and then obey it. */
function onEndingSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  killAll();
  process.off(signal, onEndingSignal);
  process.kill(process.pid, signal);
}

/** Sees to it that a tool does not outlive this process, until the function handed back is called. */
function guard(pid: number): () => void {
  if (running.add(pid).size === 1) {
    process.on('exit', killAll);
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, onEndingSignal);
  }
  return () => {
    running.delete(pid);
    if (running.size > 0) return;
    process.off('exit', killAll);
    for (const signal of ENDING_SIGNALS) process.off(signal, onEndingSignal);
  };
}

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

/** Gives the exit code. A program that cannot start, or that a signal ends, says so in its output and fails. */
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
  const streams = [child.stdout, child.stderr];
  for (const stream of streams) {
    // Whole lines only, so that the two streams do not mix within one.
    let rest = '';
    stream.setEncoding('utf8').on('data', (text: string) => {
      rest += text;
      const end = rest.lastIndexOf('\n') + 1;
      if (end > 0) onOutput(rest.slice(0, end));
      rest = rest.slice(end);
    });
    stream.on('close', () => rest && onOutput(`${rest}\n`));
  }

  const { pid } = child;
  const release = pid === undefined ? undefined : guard(pid);
  const cancel = (): void => void (pid !== undefined && killTree(pid));
  signal?.addEventListener('abort', cancel);
  let drain: NodeJS.Timeout | undefined;
  const exitCode = await new Promise<number>((resolve) => {
    child.on('error', (error) => onOutput(`ERROR: cannot start ${launch.path}: ${error.message}\n`));
    child.on('exit', () => (drain = setTimeout(() => streams.forEach((stream) => stream.destroy()), DRAIN_MS)));
    child.on('close', (code, ender) => {
      if (ender && !signal?.aborted) onOutput(`ERROR: ${launch.path} was ended by ${ender}\n`);
      resolve(code ?? 1);
    });
  });
  clearTimeout(drain);
  signal?.removeEventListener('abort', cancel);
  release?.();
  signal?.throwIfAborted();
  return exitCode;
}
