// Fuzzes the readers: node scripts/fuzz.ts [--seconds 60] [--seed 1] [READER...]
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatTable } from '../main/cli/table.ts';
import { mutant, outcomesOf } from './fuzz/fuzzer.ts';
import { type ReaderName, READERS } from './fuzz/readers.ts';

const HANG_SECONDS = 5;
const BATCH = 100;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const all = Object.keys(READERS) as ReaderName[];
const names = all.filter((name) => positionals.length === 0 || positionals.includes(name));
if (names.length < positionals.length || ![values.seconds, values.seed].every((value) => /^\d+$/.test(value))) {
  console.error(`usage: node scripts/fuzz.ts [--seconds N] [--seed N] [${all.join('|')}]...`);
  process.exit(2);
}

let folder: string | undefined;
const rows = names.map((name) => {
  const counts = { read: 0, refused: 0, fault: 0 };
  const end = performance.now() + (1000 * Number(values.seconds)) / names.length;
  for (let seed = Number(values.seed); performance.now() < end; seed += BATCH) {
    const sources = Array.from({ length: BATCH }, (_, i) => mutant(name, seed + i));
    for (const [i, outcome] of outcomesOf(READERS[name], sources, HANG_SECONDS).entries()) {
      counts[outcome.kind]++;
      if (outcome.kind !== 'fault') continue;
      folder ??= mkdtempSync(join(tmpdir(), 'fsmforge-fuzz-'));
      const path = join(folder, `${name}-${seed + i}-${READERS[name].file}`);
      writeFileSync(path, sources[i]);
      console.error(`${path}: ${outcome.cause}`);
      process.exitCode = 1;
    }
  }
  return [name, counts.read, counts.refused, counts.fault];
});
console.log(formatTable([['reader', 'read', 'refused', 'faults'], ...rows]));
