// Files are written beside their places, and renamed only when all are whole. No system renames several files at one
// stroke, so each earlier file is kept until the last rename has worked, and a mark stands in the folder meanwhile.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { writing } from './file-errors.ts';
import { WINDOWS } from './platform.ts';

/** Windows takes these for devices whatever their ending, so that other programs cannot open such a file. */
const WINDOWS_DEVICE_FILE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])\./i;

const UNFINISHED =
  'fsmforge was stopped while it replaced files in this folder. Each is whole, but some may be missing or from an\n' +
  'earlier run. Run the command again, which removes this file.\n';

/** A temporary name tells the machine and the process that own it. */
const OWN_PREFIX = `.fsmforge-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;
const temporaryBeside = (path: string): string =>
  join(dirname(path), `${OWN_PREFIX}${process.pid}-${randomUUID()}.tmp`);

function tryTo(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

const swept = new Set<string>();

/** Removes the temporary files of runs that were killed. */
function sweep(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  tryTo(() => {
    for (const name of fs.readdirSync(folder))
      if (name.startsWith(OWN_PREFIX) && hasEnded(parseInt(name.slice(OWN_PREFIX.length))))
        fs.rmSync(join(folder, name), { force: true });
  });
}

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
function rename(from: string, to: string): void {
  for (const pause of WINDOWS ? [10, 50, 200, 500] : []) {
    if (tryTo(() => fs.renameSync(from, to))) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  fs.renameSync(from, to);
}

/** Standard output or error, if it is redirected to this file, as when the path is `/dev/stdout`. */
function ownStream({ dev, ino }: fs.BigIntStats): number | undefined {
  return [1, 2].find((descriptor) => {
    let stats: fs.BigIntStats | undefined;
    tryTo(() => (stats = fs.fstatSync(descriptor, { bigint: true })));
    return stats?.isFile() && stats.dev === dev && stats.ino === ino;
  });
}

/** A file that `commitFiles` puts in its place. Its owner calls `discard` in the end, whatever happens. */
export class StagedFile {
  readonly path: string;
  /** Absent for a device, a pipe or a stream of ours, which must be written to and not replaced. */
  readonly renaming?: { readonly temporary: string; readonly target: string };
  private readonly descriptor: number;
  private isOpen = true;

  private constructor(path: string) {
    this.path = path;
    if (WINDOWS && WINDOWS_DEVICE_FILE.test(basename(path))) throw new Error('Windows keeps this name for a device');
    makeFolder(dirname(path));
    const old = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
    const stream = old && ownStream(old);
    if (old && (stream || !old.isFile())) {
      // A folder fails here, before anything is renamed.
      this.descriptor = stream ?? fs.openSync(path, 'w');
      this.isOpen = !stream;
      return;
    }
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    sweep(dirname(target));
    this.renaming = { temporary: temporaryBeside(target), target };
    this.descriptor = fs.openSync(this.renaming.temporary, 'wx', old && Number(old.mode));
  }

  static open(path: string): StagedFile {
    return writing(path, () => new StagedFile(path));
  }

  write(data: Uint8Array | string): void {
    writing(this.path, () => fs.writeFileSync(this.descriptor, data));
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    writing(this.path, () => fs.closeSync(this.descriptor));
  }

  discard(): void {
    const { renaming } = this;
    tryTo(() => this.close());
    if (renaming) tryTo(() => fs.rmSync(renaming.temporary, { force: true }));
  }
}

/** Tools often miss that the disk filled up under them, and end well with their files cut short. */
export function requireRoom(folder: string): void {
  const probe = temporaryBeside(join(folder, 'probe'));
  try {
    writing(folder, () => fs.writeFileSync(probe, Buffer.alloc(1 << 12)));
  } finally {
    tryTo(() => fs.rmSync(probe, { force: true }));
  }
}

/** Changes to files that can be taken back. */
class Changes {
  private readonly undoings: (() => void)[] = [];
  private readonly backups: string[] = [];

  put(file: StagedFile): void {
    file.close();
    if (!file.renaming) return;
    const { temporary, target } = file.renaming;
    writing(file.path, () => {
      const backup = fs.existsSync(target) ? this.backupName(target) : undefined;
      // Some file systems have no links.
      if (backup && !tryTo(() => fs.linkSync(target, backup))) fs.copyFileSync(target, backup);
      rename(temporary, target);
      this.undoings.push(() => (backup ? rename(backup, target) : fs.rmSync(target)));
    });
  }

  remove(path: string): void {
    const backup = this.backupName(path);
    writing(path, () => rename(path, backup));
    this.undoings.push(() => rename(backup, path));
  }

  /** The latest first, and no further than it works, so that the marks go only if all is as it was. */
  undo(): void {
    this.undoings.toReversed().every(tryTo);
  }

  dropBackups(): void {
    for (const backup of this.backups) tryTo(() => fs.rmSync(backup, { force: true }));
  }

  private backupName(path: string): string {
    const backup = temporaryBeside(path);
    this.backups.push(backup);
    return backup;
  }
}

/** Each folder's mark is named after its first file, so that the same command meets it again. */
function markPaths(paths: readonly string[]): string[] {
  const firsts = new Map(paths.toReversed().map((path) => [dirname(path), path]));
  return paths.length > 1 ? [...firsts.values()].map((path) => `${path}.unfinished`) : [];
}

/** Puts the files in their places and removes the `obsolete` ones; or throws `OutputError`, and leaves all as it was. */
export function commitFiles(files: readonly StagedFile[], obsolete: readonly string[] = []): void {
  const doomed = obsolete.filter((path) => writing(path, () => fs.statSync(path, { throwIfNoEntry: false })?.isFile()));
  const renamed = files.filter(({ renaming }) => renaming).map(({ path }) => path);
  const marks: StagedFile[] = [];
  const changes = new Changes();
  try {
    for (const path of markPaths([...renamed, ...doomed])) {
      const mark = StagedFile.open(path);
      marks.push(mark);
      mark.write(UNFINISHED);
      changes.put(mark);
    }
    for (const path of new Set(doomed)) changes.remove(path);
    for (const file of files) changes.put(file);
    for (const { path } of marks) changes.remove(path);
  } catch (error) {
    changes.undo();
    throw error;
  } finally {
    changes.dropBackups();
    for (const mark of marks) mark.discard();
  }
}

/** With its parents. Node's recursive form reports a read-only or full disk as a missing file, so that is asked again. */
export function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(folder) === folder) throw error;
    makeFolder(dirname(folder));
    fs.mkdirSync(folder);
  }
}
