// `built-in-host PACKAGE PROGRAM ARGS…` runs a YoWASP program as if it were installed. It sees only a copy of the
// working folder, in memory; what it changes is written back.
import { mkdirSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { dieOf, ICE40_PINS } from './ice40-parts.ts';

interface Tree {
  [name: string]: Tree | Uint8Array;
}
type Command = (args: string[], files: Tree, options: object) => Promise<Tree>;

function readTree(folder: string): Tree {
  const entries = readdirSync(folder, { withFileTypes: true }).map((entry): [string, Tree | Uint8Array] => {
    const path = join(folder, entry.name);
    return [entry.name, entry.isDirectory() ? readTree(path) : new Uint8Array(readFileSync(path))];
  });
  return Object.fromEntries(entries);
}

function writeTree(folder: string, tree: Tree): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(tree)) {
    if (content instanceof Uint8Array) writeFileSync(join(folder, name), content);
    else writeTree(join(folder, name), content);
  }
}

/** The program never yields, so a buffered write would hold the log back until the end. */
function print(bytes: Uint8Array | null): void {
  for (let done = 0; bytes && done < bytes.length;) done += writeSync(1, bytes, done);
}

/**
 * Each program of the nextpnr package would read every chip database, over 200 MB, though a run needs one at most.
 * Their list is no public part of the package, which is why package.json names its exact version.
 */
async function dropOtherChips(packageName: string, args: readonly string[]): Promise<void> {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve(packageName));
  const resources = new URL('resources-nextpnr-ice40.js', entry).href;
  const { filesystem } = (await import(resources)) as { filesystem: { share: { ice40: object } } };
  const part = Object.keys(ICE40_PINS).find((name) => args.includes(`--${name}`));
  const kept = Object.entries(filesystem.share.ice40).filter(([file]) => part && file === `chipdb-${dieOf(part)}.bin`);
  filesystem.share.ice40 = Object.fromEntries(kept);
}

const [packageName, program, ...args] = process.argv.slice(2);
if (program !== 'yosys') await dropOtherChips(packageName, args);
const { commands, Exit } = (await import(packageName)) as {
  commands: Record<string, Command>;
  Exit: new () => { code: number; files: Tree };
};
try {
  writeTree('.', await commands[program](args, readTree('.'), { stdout: print, stderr: print, decodeASCII: false }));
} catch (error) {
  if (error instanceof Exit) writeTree('.', error.files);
  else print(Buffer.from(`\nERROR: the built-in ${program} stopped: ${String(error)}\n`));
  process.exitCode = error instanceof Exit ? error.code : 1;
}
