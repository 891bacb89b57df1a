import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { prove, proveSafe } from '../../core/circuit/prove.ts';
import { AFFINITY } from '../../core/encoding/affinity.ts';
import { PLAIN_ENCODERS } from '../../core/encoding/plain.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { provedCircuit } from '../../core/explore/proof.ts';
import { unusedCodes } from '../../core/explore/safe.ts';
import { seedNetwork } from '../../core/explore/seed.ts';
import { unmerged } from '../../core/machine/reduction.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { runTask } from '../../core/explore/tasks.ts';
import { readMachine, writeMachine } from '../../core/formats/formats.ts';
import { writeBlif } from '../../core/hdl/blif.ts';
import { Random } from '../../core/logic/random.ts';
import { resolveOptions } from '../../core/method.ts';
import { lacksShared, ROOT, SHARED } from '../support/oracles.ts';
import { clockCircuit, mutated } from '../support/plain-circuit.ts';
import { randomMachine } from '../support/random-machine.ts';

const quick = (machine, options, control) => synthesize(machine, { effort: 'low', ...options }, control);
const kiss2 = (text) => readMachine(text, 't.kiss2').machine;
const example = (file) => readMachine(readFileSync(join(ROOT, 'resources/examples', file)), file).machine;

test.skipIf(lacksShared())(
  'the judge proves each design, counts the same LUTs, and agrees on changed ones',
  async () => {
    const judge = await import(pathToFileURL(join(SHARED, 'tools/judge.mjs')).href);
    const verdicts = new Set();
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const machine = randomMachine(seed, {
        states: 1 + random.below(10),
        inputs: 1 + random.below(5),
        gaps: random.pick([0, 0.3]),
      });
      const lutInputs = 4 + random.below(3);
      const design = await quick(machine, {
        target: `lut${lutInputs}`,
        goal: random.pick(['area', 'balanced', 'speed']),
        encoding: random.pick(['auto', 'auto', 'binary', 'gray', 'johnson', 'one-hot']),
        unspecified: random.pick(['dont-care', 'hold', 'reset']),
        registerOutputs: random.chance(0.3),
        safe: random.chance(0.3),
        seed,
      });
      const spec = judge.readKiss(writeMachine(design.machine, 'kiss2'));
      const netOf = (circuit) => judge.readBlif(writeBlif(circuit, 'top'));
      const { latency, luts } = design.circuit;
      expect(judge.prove(spec, netOf(design.circuit), { latency }).proven, `seed ${seed}`).toBe(true);
      const { widest, ...counted } = judge.measure(netOf(design.circuit));
      expect({ ...counted, logicCells: counted.luts }).toEqual(design.cost);
      expect(widest).toBeLessThanOrEqual(lutInputs);
      for (let trial = 0; trial < 5 && luts.length > 0; trial++) {
        const changed = mutated(design.circuit, random);
        const { proven } = judge.prove(spec, netOf(changed), { latency });
        expect(prove(design.machine, changed, design.codes).proven).toBe(proven);
        verdicts.add(proven);
      }
    }
    expect(verdicts.size).toBe(2);
  },
);

test.each(['binary', 'gray', 'johnson', 'one-hot', 'user'])('the %s encoder keeps its codes', async (encoding) => {
  const machine = example('jtag_tap.fsm');
  const codes = PLAIN_ENCODERS.find(({ id }) => id === encoding).encode(machine);
  const design = await quick(machine, { encoding, goal: 'area' });
  expect(design.codes).toEqual(codes.map((code) => [code]));
  expect(design.circuit.registers.map(({ init }) => init).join('')).toBe(codes[machine.reset]);
});

test.each(['auto', 'one-hot', 'johnson'])('in safe mode every unused %s code leads to reset', async (encoding) => {
  const { circuit, codes } = await quick(randomMachine(3, { states: 7, inputs: 2 }), { encoding, safe: true });
  const resetCode = circuit.registers.map(({ init }) => init).join('');
  const unused = Array.from({ length: 2 ** circuit.codeBits }, (_, code) =>
    code.toString(2).padStart(circuit.codeBits, '0'),
  ).filter((code) => !codes.flat().includes(code));
  expect(unused.length).toBeGreaterThan(0);
  for (const code of unused)
    for (const inputs of ['00', '01', '10', '11']) expect(clockCircuit(circuit, code, inputs).next).toBe(resetCode);
});

test('safe mode is proved for wide codes, and a hint never hides an unsafe one', async () => {
  const machine = randomMachine(4, { states: 60, inputs: 6 });
  const { circuit } = await quick(machine, { encoding: 'johnson', safe: true, asPublished: true });
  expect(clockCircuit(circuit, '01'.repeat(15), '101010').next).toBe('0'.repeat(30));

  const unsafe = await quick(randomMachine(3, { states: 4 }), { encoding: 'one-hot', asPublished: true });
  const used = unsafe.codes.flat();
  expect(proveSafe(unsafe.circuit, used, [...unusedCodes(used), '----']).proven).toBe(false);
});

test('a start with too many unused codes is left out of the race', async () => {
  const rows = Array.from({ length: 260 }, (_, s) => `- s${s} s${(s + 1) % 260} ${s % 2}`);
  const ring = kiss2(rows.join('\n'));
  expect((await quick(ring, { safe: true, goal: 'area' })).states).toBe(2);
});

test('a named encoder runs once for all its starts and the search for memories', async () => {
  const assign = vi.spyOn(AFFINITY, 'assign');
  await quick(randomMachine(1), { encoding: 'affinity', maxBrams: 1, asPublished: true });
  expect(assign).toHaveBeenCalledOnce();
  assign.mockRestore();
});

test('the search finds that a shift register needs no LUT', async () => {
  const name = (state) => `q${(state * 5 + 3) % 8}`;
  const rows = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((s) =>
    [0, 1].map((x) => `${x} ${name(s)} ${name((2 * s + x) % 8)} ${s >> 2}`),
  );
  expect((await synthesize(kiss2(rows.join('\n')), { goal: 'area' })).cost).toEqual({
    logicCells: 0,
    luts: 0,
    ffs: 3,
    depth: 0,
  });
});

test('the goals trade levels for LUTs, and all beat the plain encodings', async () => {
  const machine = example('i2c_master.fsm');
  const [area, speed] = await Promise.all(['area', 'speed'].map((goal) => quick(machine, { goal, target: 'lut4' })));
  expect(speed.cost.depth).toBeLessThan(area.cost.depth);
  expect(area.cost.luts).toBeLessThan(speed.cost.luts);
  expect(area.cost.luts).toBeLessThan(Math.min(area.baselines.binary.luts, area.baselines.oneHot.luts));
});

test('the design does not depend on the order in which tasks end', async () => {
  const machine = randomMachine(5, { states: 12, inputs: 4 });
  const random = new Random(9);
  const run = (task) =>
    new Promise((resolve) => setTimeout(() => resolve(runTask(structuredClone(task))), random.below(4)));
  expect(await quick(machine, {}, { run })).toEqual(await quick(machine));
});

test('a stopped search still gives a proved circuit', async () => {
  const machine = randomMachine(6, { states: 30, inputs: 5 });
  const design = await synthesize(machine, { effort: 'high' }, { shouldStop: () => true });
  expect(design.stoppedEarly).toBe(true);
  expect(prove(machine, design.circuit).proven).toBe(true);
});

test.each([
  ['no inputs', '.i 0\n.o 1\na b 0\nb a 1\n', 0],
  ['no outputs', '.i 1\n.o 0\n0 a b\n1 b a\n', 0],
  ['one state', '0 a a 1\n1 a a 0\n', 1],
  ['a dead end', '0 a b 1\n', 0],
])('a machine with %s', async (_, text, luts) => {
  expect((await quick(kiss2(text))).cost.luts).toBe(luts);
  expect((await quick(kiss2(text), { encoding: 'one-hot', safe: true })).stoppedEarly).toBe(false);
});

test('a wrong network never becomes a result', () => {
  const machine = randomMachine(7);
  const { network } = seedNetwork(
    unmerged(machine),
    { encoder: 'binary', mapping: 'usual' },
    resolveOptions(SYNTH_OPTIONS, {}),
  );
  const wrong = { ...network, luts: network.luts.map((lut) => ({ ...lut, low: ~lut.low })) };
  const classes = machine.states.map((_, state) => [state]);
  expect(() => provedCircuit(machine, classes, wrong, resolveOptions(SYNTH_OPTIONS, {}))).toThrow(/wrong circuit/);
});
