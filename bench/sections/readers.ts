import { GCProfiler, getHeapStatistics } from 'node:v8';
import { gzipSync } from 'node:zlib';
import { readDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { MEGABYTE } from '../../core/formats/limits.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { generateMachine } from '../../core/machine/generate/generate.ts';
import { checkProof } from '../../core/solvers/proof/check.ts';
import { type ReaderName, READERS, standIn } from '../../scripts/fuzz/readers.ts';
import { everyOne, type Section } from '../section.ts';

const SCALE = 10;
/** Twice the growth of the input; a quadratic reader would show 100. */
const MOST_GROWTH = 2 * SCALE;
const ROUNDS = 5;

interface Job {
  readonly name: string;
  readonly usual: number;
  readonly unit: string;
  /** Makes an input, and gives the call to measure. */
  prepare(size: number): () => unknown;
}

interface Cost {
  readonly ms: number;
  readonly megabytes: number;
}

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const bits = (value: number, width: number): string => (value % 2 ** width).toString(2).padStart(width, '0');
const generated = (states: number, format: string): string =>
  writeMachine(generateMachine({ states, inputs: 12, outputs: 12 }), format);
const formula = (size: number): string => lines(size, (i) => `${i + 1} -${((7 * i) % size) + 1} ${size - i} 0`);

function reading(name: ReaderName, usual: number, unit: string, make: (size: number) => string | Uint8Array): Job {
  const { read, file } = READERS[name];
  const prepare = (size: number): (() => unknown) => {
    const bytes = Buffer.from(make(size));
    return () => read(bytes, file);
  };
  return { name, usual, unit, prepare };
}

function machineReading(name: string, usual: number, make = (size: number): string => generated(size, name)): Job {
  const prepare = (size: number): (() => unknown) => {
    const bytes = Buffer.from(make(size));
    return () => readMachine(bytes, `m.${name}`);
  };
  return { name, usual, unit: 'states', prepare };
}

function checking(name: string, usual: number, unit: string, make: (size: number) => string): Job {
  const prepare = (size: number): (() => unknown) => {
    const { machine } = readMachine(make(size), 'm.kiss2');
    return () => checkMachine(machine);
  };
  return { name, usual, unit, prepare };
}

/** A proof that walks down a chain of implications, and needs every step. Variable 1 stands in every link. */
function proving(size: number): () => unknown {
  const chain = lines(size, (i) => [1, -1].map((sign) => `-${i + 2} ${i + 3} ${sign} 0`).join('\n'));
  const { formula } = readDimacsCnf(`2 0\n${chain}-${size + 2} 0\n`);
  const proof = Buffer.from(`${lines(size, (i) => `${i + 3} 0`)}0\n`);
  return () => checkProof(formula, proof);
}

const gateChain = (gates: number): string =>
  `.inputs n0 a\n.outputs y\n.latch n${gates} y 0\n${lines(gates, (i) => `.names n${i} a n${i + 1}\n01 1\n10 1`)}`;
const modules = (count: number): string =>
  `input go\noutput a, b\nmodule main {\n${lines(count, (i) => `call m${i}`)}}\n` +
  lines(count, (i) => `module m${i} { wait go; a; if go { b } }`);

const JOBS: readonly Job[] = [
  machineReading('kiss2', 300),
  machineReading('csv', 300),
  machineReading('fsm', 100),
  machineReading('rcu', 300, (size) => lines(size, (i) => `${i} x1nx2 ${(i + 1) % size} y${i % 9}`)),
  reading('scheme', 50, 'modules', modules),
  reading('blif', 500, 'gates', gateChain),
  reading('netlist', 1000, 'gates', gateChain),
  reading('vectors', 2000, 'cycles', (size) => lines(size, (i) => (i % 2 ? bits(i, 5) : `op=${i % 16}`))),
  reading('report', 2000, 'lines', (size) => lines(size, (i) => `Info: net ${i} is routed`) + standIn('quartus-sta')),
  reading('template', 10_000, 'blank lines', (size) => '\n'.repeat(size) + READERS.template.seeds[0]),
  reading('cnf', 20_000, 'clauses', formula),
  reading('gzip', 20_000, 'clauses', (size) => gzipSync(formula(size))),
  { name: 'proof', usual: 2000, unit: 'lemmas', prepare: proving },
  reading('matrix', 200, 'rows', (size) => lines(size, (i) => [...`1${bits(i, 49)}`].join(' '))),
  reading('graph', 5000, 'edges', (size) => lines(size, (i) => `e ${i + 1} ${i + 2}`)),
  reading('cubes', 2000, 'cubes', (size) => lines(size, (i) => `${bits(i, 16)}--`)),
  checking('check', 300, 'states', (size) => generated(size, 'kiss2')),
  checking('check, one state', 500, 'rows', (size) => lines(size, (i) => `${bits(i, 16)} s s ${bits(i, 4)}`)),
  checking('check, overlapping', 500, 'rows', (size) => `${lines(size, () => '1--- s s 1')}0--- s s 0`),
];

/** Processor time, and the bytes taken from the heap, which bound its peak from above. Typed arrays lie outside it. */
function measure(call: () => unknown, times: number): Cost {
  const profiler = new GCProfiler();
  const heapBefore = getHeapStatistics().used_heap_size;
  profiler.start();
  const start = process.cpuUsage();
  for (let i = 0; i < times; i++) call();
  const { user, system } = process.cpuUsage(start);
  let bytes = getHeapStatistics().used_heap_size - heapBefore;
  for (const { beforeGC, afterGC } of profiler.stop().statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return { ms: (user + system) / 1000 / times, megabytes: bytes / MEGABYTE / times };
}

const quickest = (costs: readonly Cost[]): Cost => costs.reduce((a, b) => (b.ms < a.ms ? b : a));

export const readers: Section = {
  id: 'readers',
  title: `Each reader and check, at a usual size and at ${SCALE} times that`,
  needs: [],
  run() {
    const results = JOBS.map((job) => {
      const [small, big] = [job.usual, SCALE * job.usual].map((size) => job.prepare(size));
      // In turns, so that neither size has the warmer compiler.
      const rounds = Array.from({ length: ROUNDS }, () => [measure(small, SCALE), measure(big, 1)]);
      const [usual, large] = [0, 1].map((size) => quickest(rounds.map((round) => round[size])));
      return { job, large, time: large.ms / usual.ms, memory: large.megabytes / usual.megabytes };
    });
    return Promise.resolve({
      table: [
        ['job', 'usual size', `ms at ${SCALE}x`, `heap MB at ${SCALE}x`, 'time ratio', 'heap ratio'],
        ...results.map(({ job, large, time, memory }) => [
          job.name,
          `${job.usual} ${job.unit}`,
          ...[large.ms, large.megabytes, time, memory].map((figure) => figure.toFixed(1)),
        ]),
      ],
      goals: (['time', 'memory'] as const).map((what) =>
        everyOne(
          `${SCALE} times the input: at most ${MOST_GROWTH} times the ${what}`,
          results.map((result) => result[what] <= MOST_GROWTH),
        ),
      ),
    });
  },
};
