// Ends a program together with all that it started.
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ifProcessEnds } from '../ending.ts';
import { WINDOWS } from '../platform.ts';
import { scriptPath } from '../script-path.ts';

export const system32 = (program: string): string => join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', program);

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
export function killTree(root: number): void {
  if (WINDOWS) {
    const { status } = spawnSync(system32('taskkill.exe'), ['/pid', String(root), '/t', '/f'], { windowsHide: true });
    // Where taskkill is barred or fails, a cancelled run must still end.
    if (status !== 0) kill(root);
    return;
  }
  const table = processTable();
  const tree = new Set([root]);
  for (const member of tree) for (const [pid, parent] of table) if (parent === member) tree.add(pid);
  for (const pid of tree) [-pid, pid].forEach(kill);
}

/**
 * Nothing of ours runs after SIGKILL or a crash, but the system then closes our pipes. A small shell waits on one, and
 * only then starts a Node to end the tree; should that fail, it ends the group.
 */
function watchOver(root: number): () => void {
  const script = 'read -r line; "$1" "$2" "$3" || kill -s KILL -- "-$3"';
  const watcher = spawn(
    '/bin/sh',
    ['-c', script, 'fsmforge', process.execPath, scriptPath('toolchains/reaper'), String(root)],
    {
      env: { ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
    },
  );
  // Without a shell the tool can still run.
  watcher.on('error', () => undefined);
  return () => void (watcher.pid !== undefined && watcher.kill('SIGKILL'));
}

/**
 * Sees to it that a tool does not outlive this process, until the function handed back is called. In its own group it
 * misses the terminal's signals.
 */
export function guardTree(root: number): () => void {
  const dismissWatcher = WINDOWS ? undefined : watchOver(root);
  const release = ifProcessEnds(() => {
    killTree(root);
    dismissWatcher?.();
  });
  return () => {
    dismissWatcher?.();
    release();
  };
}
