// Gives each reader an input past a limit, and prints the refusals. limits.test.ts runs it with little memory.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readMachineOrScheme } from '../../core/formats/formats.ts';
import { LIMITS, MEGABYTE } from '../../core/formats/limits.ts';
import { readDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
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

/** Bit `i` of a counter toggles when the carry `c${i}` reaches it. */
const counterBit = (i) =>
  `.latch d${i} q${i} 0\n.names c${i} q${i} d${i}\n10 1\n01 1\n.names c${i} q${i} c${i + 1}\n11 1`;

/** It needs a row for each vector of its inputs. */
const parity = (bits) =>
  `.inputs ${lines(bits, (i) => `a${i} \\`)}\n.outputs q\n.latch p${bits} q 0\n.names p0\n` +
  lines(bits, (i) => `.names p${i} a${i} p${i + 1}\n10 1\n01 1`);
const importBlif = (text) => readMachineOrScheme(text, 'm.blif');

const oversized = new Uint8Array(LIMITS.textMegabytes * MEGABYTE + 1);
const wordy = 'a,'.repeat(LIMITS.words + 1);
const tooManyWide = LIMITS.tableBits / LIMITS.columns + 1;
const texts = Object.keys(READERS).filter((name) => !['cnf', 'gzip', 'proof'].includes(name));

const CASES = {
  ...Object.fromEntries(texts.map((name) => [`${name} bytes`, () => read(name, oversized)])),
  file: () => readInput(hollowFile(LIMITS.textMegabytes)),
  formula: () => readUnpacked(hollowFile(LIMITS.formulaMegabytes), 1),
  'UTF-16 formula': () => readDimacsCnf(oversized.with(0, 0xff).fill(0xfe, 1, 2)),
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
  rows: () => read('kiss2', 'a a\n'.repeat(LIMITS.rows + 1)),
  'kiss2 bits': () => read('kiss2', `.i ${LIMITS.columns}\n.o 0\n${'- a a\n'.repeat(tooManyWide)}`),
  'csv bits': () => read('csv', `state,in: a[${LIMITS.columns}:1],next\n${'s,-,s\n'.repeat(tooManyWide)}`),
  'fsm rows': () =>
    read(
      'fsm',
      `input a[${LIMITS.columns}:1]\ngaps free\nalways {\n${'-> stay\n'.repeat(512)}}\n${lines(200, (i) => `state s${i} {}`)}`,
    ),
  'rcu bits': () => read('rcu', `0 x${LIMITS.columns - 1} 0\n${'0 0\n'.repeat(tooManyWide)}`),
  'vector bits': () =>
    readVectors('.\n'.repeat(tooManyWide), 'v', { inputs: [{ name: 'a', range: { left: 1, right: LIMITS.columns } }] }),
  'shared rows': () =>
    read(
      'kiss2',
      lines(4000, (i) => `* s${i}`),
    ),
  nesting: () => read('fsm', `input a\nstate s { if ${'('.repeat(100_000)}`),
  name: () => read('fsm', `state ${'a'.repeat(LIMITS.nameLetters + 1)} {}`),
  'quoted name': () => read('fsm', `state "${'a'.repeat(LIMITS.nameLetters + 1)}" {}`),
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
  extends: () =>
    read(
      'scheme',
      `output a\nmodule m0 { a }\n${lines(LIMITS.extensionDepth + 1, (i) => `module m${i + 1} extends m${i} {}`)}`,
    ),
  nodes: () => read('scheme', `output a\nmodule main {\n${'a\n'.repeat(LIMITS.moduleNodes)}}`),
  'circuit states': () => importBlif(`.outputs q13\n.names c0\n1\n${lines(14, counterBit)}`),
  'circuit rows': () => importBlif(parity(16)),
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
