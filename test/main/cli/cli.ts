import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { ROOT, run, scratchFolder } from '../../support/oracles.ts';

export const BIN = join(ROOT, 'dist/main/cli/bin.js');
if (!existsSync(BIN)) throw new Error('These tests drive the built product: run `npm run build` first.');

/** The Node that a user has, which may be older than the one that npm scripts get. */
export const SYSTEM_NODE =
  process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, 'node'))
    .find((file) => existsSync(file)) ?? process.execPath;

/** Finds 101 in a stream of bits. `spare` repeats `idle`, and `lost` is never reached. */
export const DETECTOR = `.i 1
.o 1
0 idle spare 0
1 idle one 0
0 spare idle 0
1 spare one 0
0 one two 0
1 one one 0
0 two idle 0
1 two one 1
- lost idle 1
`;

export const CONFLICTING = '.i 1\n.o 1\n- a a 0\n1 a b 0\n- b a 1\n';
export const TOO_WIDE = '.i 1\n.o 1\n0 a a 0\n11 a a 1\n';

/** A scratch folder with the given files, and the command line at work in it. */
export function workplace(files = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const list = (name = '.') => readdirSync(join(folder, name)).sort();
  return {
    folder,
    read,
    list,
    contents: (name) => Object.fromEntries(list(name).map((file) => [file, read(join(name, file))])),
    fsmforge: (...words) => run(SYSTEM_NODE, [BIN, ...words], { cwd: folder }),
  };
}

/** The text of every file in a folder and below it. */
export function tree(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name), 'latin1')]),
  );
}

export function jsonLines({ stdout }) {
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}
