// Finds what an import should read, on the disk or among uploaded files.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { formatOfFileName } from '../../core/formats/formats.ts';
import { problemKindOfFileName } from '../../core/formats/problem-kinds.ts';
import { readInput } from '../files.ts';
import { ProjectError } from './errors.ts';
import { MANIFEST_FILE, readManifest, SOURCES_FOLDER, type ListedMachine } from './manifest.ts';
import { FORMAT } from './shapes.ts';

export interface ImportSource {
  readonly file: string;
  /** Throws the reason if the file is refused. */
  readonly read: () => Uint8Array;
  /** What an export says of it. */
  readonly listed?: ListedMachine;
}

const MOST_MEGABYTES = 64;

/** Circuits and spreadsheets are left out: most of those in a folder are no state machines. */
function isSourceFile(file: string): boolean {
  const format = formatOfFileName(file)?.id;
  return (format !== 'csv' && FORMAT.safeParse(format).success) || problemKindOfFileName(file) !== undefined;
}

function refusal(file: string, error: unknown): ImportSource {
  const read = (): never => {
    throw error;
  };
  return { file, read };
}

function readPlainFile(file: string): Uint8Array {
  const stats = existsSync(file) ? statSync(file) : undefined;
  // Reading a pipe or a device might never end.
  if (stats && !stats.isFile()) throw new ProjectError(file, 'cannot-read', 'this is not a file', 'name a machine');
  if (stats && stats.size > MOST_MEGABYTES * 2 ** 20)
    throw new ProjectError(file, 'too-large', `the file is over ${MOST_MEGABYTES} MB`, 'split the machine');
  return readInput(file);
}

const onDisk = (file: string): ImportSource => ({ file, read: () => readPlainFile(file) });

function inExport(folder: string): ImportSource[] {
  const manifest = join(folder, MANIFEST_FILE);
  try {
    const machines = readManifest(readPlainFile(manifest), manifest);
    const sources = machines.map((listed) => ({ ...onDisk(join(folder, listed.file)), listed }));
    const known = new Set(sources.map(({ file }) => file.normalize()));
    const others = existsSync(join(folder, SOURCES_FOLDER)) ? inFolder(join(folder, SOURCES_FOLDER)) : [];
    // Most likely left by the export of a machine that has since been renamed or removed.
    const unlisted = ({ file }: ImportSource): ImportSource =>
      refusal(file, new ProjectError(file, 'unlisted', `${MANIFEST_FILE} does not list it`, 'import it by itself'));
    return [...sources, ...others.filter(({ file }) => !known.has(file.normalize())).map(unlisted)];
  } catch (error) {
    return [refusal(manifest, error)];
  }
}

/** Links to folders are not followed, so that none can lead in a circle. */
function inFolder(folder: string): ImportSource[] {
  if (existsSync(join(folder, MANIFEST_FILE))) return inExport(folder);
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        return entry.isDirectory() ? inFolder(path) : isSourceFile(path) ? [onDisk(path)] : [];
      });
  } catch {
    return [
      refusal(folder, new ProjectError(folder, 'cannot-read', 'cannot read the folder', 'check its permissions')),
    ];
  }
}

export function sourcesAt(path: string): ImportSource[] {
  if (basename(path) === MANIFEST_FILE) return inExport(dirname(path));
  if (!existsSync(path) || !statSync(path).isDirectory()) return [onDisk(path)];
  const sources = inFolder(path);
  if (sources.length > 0) return sources;
  return [
    refusal(
      path,
      new ProjectError(
        path,
        'no-machines',
        'no .kiss2 or .fsm file is in it',
        'choose another folder, or name HDL files themselves',
      ),
    ),
  ];
}

/** If the files are those of an export, its machines get their names and settings, and its results are left out. */
export function uploadedSources(files: readonly { name: string; base64: string }[]): ImportSource[] {
  const sources = files.map(({ name, base64 }) => ({ file: name, read: () => Buffer.from(base64, 'base64') }));
  const manifest = sources.find(({ file }) => basename(file) === MANIFEST_FILE);
  if (!manifest) return sources;
  try {
    const listing = new Map(readManifest(manifest.read(), manifest.file).map((one) => [basename(one.file), one]));
    return sources
      .filter(({ file }) => isSourceFile(file))
      .map((source) => ({ ...source, listed: listing.get(basename(source.file)) }));
  } catch (error) {
    return [refusal(manifest.file, error)];
  }
}
