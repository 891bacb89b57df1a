import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { run, scratchFolder } from '../../support/oracles.ts';
import { otherProcess } from './support.ts';

const BYTES = 2 ** 20;
const MOUNT = `mount -t tmpfs -o size=${BYTES} tmpfs "$0" && exec "$@"`;
const withDiskAt = (folder) => ['unshare', '-rm', 'sh', '-c', MOUNT, folder];

/** For `test.skipIf`. Containers often forbid mounting, so this is no failure even in CI. */
export function lacksMounts() {
  const [program, ...words] = [...withDiskAt(tmpdir()), 'nsenter', '--version'];
  if (spawnSync(program, words).status === 0) return false;
  console.warn('Skipping the checks that need a disk of their own (`unshare -rm`).');
  return true;
}

/** A service in a process that alone sees a small disk at `folder`. `seen` is the way there for the test. */
export async function onSmallDisk() {
  const folder = scratchFolder();
  const project = join(folder, 'work.fsmproj');
  const service = otherProcess(project, withDiskAt(folder));
  await service.call('app.info');
  const { pid } = service.child;
  const seen = (name = '') => join(`/proc/${pid}/root`, folder, name);
  const inside = (...words) => {
    const outcome = run('nsenter', ['-t', String(pid), '-U', '-m', '--preserve-credentials', ...words]);
    expect(outcome).toMatchObject({ status: 0 });
  };
  const obstacles = {
    full: {
      cause: 'the disk is full',
      begin: () => expect(() => writeFileSync(seen('filler'), Buffer.alloc(BYTES + 1))).toThrow('ENOSPC'),
      end: () => rmSync(seen('filler')),
    },
    // Permissions would not stop root.
    'read-only': {
      cause: '(cannot be written|is read-only)',
      begin: () => inside('mount', '--bind', '-o', 'ro', folder, folder),
      end: () => inside('mount', '-o', 'remount,bind,rw', folder),
    },
  };
  return { ...service, folder, project, seen, obstacles };
}
