// Gives each reader an input past a limit, and prints the refusals. limits.test.ts runs it with little memory.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readMachineOrScheme } from '../../core/formats/formats.ts';
import { LIMITS, MEGABYTE } from '../../core/formats/limits.ts';
import { readVectors } from '../../core/formats/vectors.ts';
import { readInput } from '../../main/files.ts';
import { readVerilog } from '../../main/import/verilog.ts';
import { readUnpacked, unpacked } from '../../main/solving/input.ts';
import { READERS } from '../../scripts/fuzz/readers.ts';

const [folder] = process.argv.slice(2);
const read = (name, source) => READERS[name].read(source, READERS[name].file);
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

function hollowFile(megabytes) {
  const path = join(folder, 'hollow');
  writeFileSync(path, '');
  truncateSync(path, megabytes * MEGABYTE + 1);
  return path;
}

function includeChain() {
  for (let i = 0; i <= LIMITS.importDepth; i++) writeFileSync(join(folder, `${i}.vh`), `\n\`include "${i + 1}.vh"\n`);
  return readVerilog('`include "0.vh"', { file: join(folder, 'top.v') });
}

const oversized = new Uint8Array(LIMITS.textMegabytes * MEGABYTE + 1);
const wordy = 'a,'.repeat(LIMITS.words + 1);
const tooManyWide = LIMITS.tableBits / LIMITS.columns + 1;
const texts = Object.keys(READERS).filter((name) => !['cnf', 'gzip', 'proof'].includes(name));

const CASES = {
  ...Object.fromEntries(texts.map((name) => [`${name} bytes`, () => read(name, oversized)])),
  file: () => readInput(hollowFile(LIMITS.textMegabytes)),
  formula: () => readUnpacked(hollowFile(LIMITS.formulaMegabytes), 1),
  gzip: () => unpacked(Buffer.concat(Array(4096).fill(gzipSync(new Uint8Array(MEGABYTE)))), 'f.gz', 8),
  lines: () => read('vectors', '\n'.repeat(LIMITS.lines + 1)),
  'kiss2 words': () => read('kiss2', 'a '.repeat(LIMITS.words + 1)),
  'blif words': () => read('blif', 'a '.repeat(LIMITS.words + 1)),
  'fsm words': () => read('fsm', ';'.repeat(LIMITS.words + 1)),
  'rcu words': () => read('rcu', wordy),
  'csv words': () => read('csv', `state,next\n${'\n'.repeat(1 << 18)}${wordy}`),
  'matrix words': () => read('matrix', '1 '.repeat(LIMITS.matrixWords + 1)),
  'kiss2 columns': () => read('kiss2', `.i ${LIMITS.columns + 1}`),
  'csv columns': () => read('csv', 'state,a[999999999:0],next\ns,-,s'),
  'rcu bits': () => read('rcu', `0 x${LIMITS.columns - 1} 0\n${'0 0\n'.repeat(tooManyWide)}`),
  'vector bits': () =>
    readVectors('.\n'.repeat(tooManyWide), 'v', { inputs: [{ name: 'a', range: { left: 1, right: LIMITS.columns } }] }),
  'shared rows': () =>
    read(
      'kiss2',
      lines(4000, (i) => `* s${i}`),
    ),
  nesting: () => read('fsm', `input a\nstate s { if ${'('.repeat(100_000)}`),
  operations: () =>
    read(
      'fsm',
      `input a, b\nlet v0 = a\n${lines(LIMITS.operationDepth + 2, (i) => `let v${i + 1} = v${i} ^ b`)}state s {}`,
    ),
  imports: () =>
    readMachineOrScheme('import "a"\nmodule main {}', 'm.fsm', {
      load: (_, importer) => ({ file: `${importer}_`, source: 'import "a"' }),
    }),
  includes: includeChain,
  stack: () => read('scheme', `stack ${LIMITS.stackDepth + 1}\noutput a\nmodule main { a }`),
  vertices: () => read('graph', `p edge ${LIMITS.vertices + 1} 0`),
  'matrix side': () => read('matrix', `${LIMITS.matrixSide + 1} 5\n1 2`),
  'cube inputs': () => read('cubes', `.i ${LIMITS.cubeInputs + 1}`),
};

const refusals = {};
for (const [name, run] of Object.entries(CASES))
  try {
    await run();
    refusals[name] = 'accepted';
  } catch (error) {
    const [first] = error.diagnostics ?? [];
    refusals[name] = first ? `${first.line}:${first.column} ${first.message}; ${first.mend}` : String(error);
  }
console.log(JSON.stringify(refusals));
