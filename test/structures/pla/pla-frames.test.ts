import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { prove } from '../../../core/circuit/prove.ts';
import { optionsFor } from '../../../core/explore/options.ts';
import { wholeContext, wholeDesign } from '../../../core/explore/whole.ts';
import { cubeContains } from '../../../core/logic/cube.ts';
import { Random } from '../../../core/logic/random.ts';
import { simulateStep } from '../../../core/machine/simulate.ts';
import { FRAMES } from '../../../core/structures/pla/frames.ts';
import { buildFrame } from '../../../core/structures/pla/pla-frames.ts';
import { splitToFit } from '../../../core/structures/pla/splitting.ts';
import { cutInputGraph } from '../../../core/structures/pla/subtables.ts';
import { lacks, run, scratchFolder } from '../../support/oracles.ts';
import { allVectors, clockCircuit } from '../../support/plain-circuit.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { machineOf, partOf } from '../support.ts';
import { EXAMPLE } from './example.ts';

const IDS = FRAMES.map(({ id }) => id);

/** A frame of PLA(inputs, outputs, terms), proved. */
function framed(machine, frame, [inputs, outputs, terms], given = {}) {
  const context = wholeContext(optionsFor(machine, given));
  const built = buildFrame(machine, { ...context, pla: { frame, inputs, outputs, terms } });
  const codes = built.codes.map((code) => [code]);
  expect(prove(built.retimed ?? machine, built.circuit, codes)).toMatchObject({ proven: true, method: 'invariant' });
  return built;
}

function readPla(text) {
  const lines = text.split('\n').map((line) => line.trim().split(/\s+/));
  const names = (key) => lines.find(([first]) => first === key).slice(1);
  return { inputs: names('.ilb'), outputs: names('.ob'), products: lines.filter(([first]) => /^[01-]/.test(first)) };
}

const devices = (built) => built.attachments.map(({ ending }) => ending.split('.')[1]);
const encodingTables = (built) => built.working.filter(({ title }) => title.startsWith('Encoding table'));

describe("the paper's example", () => {
  test.each([
    [4, ['1 4 5 8', '2 3 6 7']],
    [2, ['1 4', '2 3', '5 8', '6 7']],
  ])('the input graph falls into parts of %i', (room, parts) => {
    const conditions = EXAMPLE.transitions.map(({ when }) => when);
    const found = cutInputGraph(conditions, room).map((part) => part.map((input) => input + 1).join(' '));
    expect(found.sort()).toEqual(parts);
  });

  test('two PLA(9, 8, 25) hold it, and their inputs decide three and two of the five code bits', () => {
    const built = framed(EXAMPLE, 'auto', [9, 8, 25]);
    expect(partOf(built, 'Subtables').sets.map(({ states }) => states.join(' '))).toEqual([
      'a2 a3 a4 a6 a9 a11 a12',
      'a1 a5 a7 a8 a10',
      'a13 a14 a15 a16 a17 a18 a19',
    ]);
    expect(encodingTables(built).map(({ title }) => title.split('decide ')[1])).toEqual(['D1 D2 D3', 'D4 D5']);
    const together = (table, states) => table.rows.some((line) => states.every((state) => line.includes(state)));
    expect(together(encodingTables(built)[0], ['a1', 'a3', 'a4', 'a15', 'a16', 'a17'])).toBe(true);
    expect(together(encodingTables(built)[1], ['a1', 'a2', 'a5', 'a6'])).toBe(true);
    expect(devices(built)).toEqual(['pla1', 'pla2']);
  });

  test('PLAs of 7 inputs need the state a2 split', () => {
    expect(() => framed(EXAMPLE, 'one-level', [7, 8, 25])).toThrow('a PLA needs 9 inputs, 2 more than the 7');
    const { retimed } = framed(EXAMPLE, 'one-level', [7, 8, 25], { splitTransitions: true });
    expect(retimed.states.slice(19).map(({ name }) => name)).toEqual(['a2_1']);
  });

  test('the basic schemes take two PLAs and a ROM, or with a coder one PLA and a ROM', () => {
    const { retimed } = framed(EXAMPLE, 'one-level', [7, 8, 25], { splitTransitions: true });
    expect(devices(framed(retimed, 'one-level-rom', [10, 5, 25]))).toEqual(['pla1', 'pla2', 'rom']);
    const coded = framed(retimed, 'coder-rom', [13, 2, 20]);
    expect(devices(coded)).toEqual(['coder1', 'rom']);
    expect(readPla(coded.attachments[0].text).outputs).toEqual(['P1', 'P2']);
  });
});

test.each(IDS)('%s is right on random machines, and no PLA outgrows its size', (frame) => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed, IDS.indexOf(frame));
    const shape = { states: 1 + random.below(9), inputs: 1 + random.below(7), outputs: 1 + random.below(5) };
    const machine = randomMachine(seed, { ...shape, gaps: random.pick([0, 0.4]) });
    const size = [7 + random.below(3), 1 + random.below(5), 2 + random.below(12)];
    const { attachments } = framed(machine, frame, size, { registerOutputs: seed % 4 === 0 });
    for (const { text } of attachments.filter(({ ending }) => ending !== '.rom.pla')) {
      const { inputs, outputs, products } = readPla(text);
      [inputs, outputs, products].forEach(({ length }, limit) => expect(length).toBeLessThanOrEqual(size[limit]));
    }
  }
});

test.each(IDS)('%s takes a machine with nothing to decide', (frame) => {
  expect(framed(machineOf(['a', 'b'], ['1 a b 1']), frame, [4, 4, 4]).circuit.drivers).toEqual([1]);
  expect(framed(machineOf(['a'], ['- a * -']), frame, [4, 4, 4]).circuit.luts).toEqual([]);
});

test.skipIf(lacks('berkeley-abc')).each(IDS)('the files of %s, as ABC reads them, are the circuit', (frame) => {
  const { circuit, attachments } = framed(randomMachine(5, { states: 7, inputs: 5, outputs: 3 }), frame, [6, 3, 8]);
  const folder = scratchFolder();
  attachments.forEach(({ text }, at) => writeFileSync(join(folder, `${at}.pla`), text));
  const script = attachments.map((_, at) => `read_pla ${at}.pla; strash; collapse; write_pla ${at}.abc.pla`);
  run('berkeley-abc', ['-c', script.join('; ')], { cwd: folder });
  const plas = attachments.map((_, at) => readPla(readFileSync(join(folder, `${at}.abc.pla`), 'utf8')));
  const named = (bus, bits) => [...bits].flatMap((bit, at) => (bit === '1' ? [bus + (at + 1)] : []));
  for (const code of allVectors(3))
    for (const inputs of allVectors(5)) {
      const high = new Set([...named('Q', code), ...named('X', inputs)]);
      for (const pla of plas) {
        const pins = pla.inputs.map((name) => Number(high.has(name))).join('');
        for (const [cube, feeds] of pla.products)
          pla.outputs.forEach((name, at) => feeds[at] === '1' && cubeContains(cube, pins) && high.add(name));
      }
      const bus = (letter) => [1, 2, 3].map((number) => Number(high.has(letter + number))).join('');
      expect(clockCircuit(circuit, code, inputs)).toEqual({ outputs: bus('Y'), next: bus('D') });
    }
});

test('a split transition ends where the whole one does, and gives its outputs once', () => {
  let extraStates = 0;
  for (let seed = 0; seed < 4; seed++) {
    const machine = randomMachine(seed, { states: 17, inputs: 5, outputs: 3 });
    const slower = splitToFit(machine, 7, 'pla-frames');
    extraStates += slower.states.length - 17;
    for (const from of machine.states.keys())
      for (const inputs of allVectors(5)) {
        const steps = [simulateStep(slower, from, inputs)];
        while (steps.at(-1).next >= 17) steps.push(simulateStep(slower, steps.at(-1).next, inputs));
        const { next, outputs } = simulateStep(machine, from, inputs);
        const given = steps.map((step) => step.outputs).filter((word) => word !== '000');
        expect([steps.at(-1).next, given]).toEqual([next, outputs === '000' ? [] : [outputs]]);
      }
  }
  expect(extraStates).toBeGreaterThan(0);
});

describe('through synthesis', () => {
  const designOf = (machine, given) =>
    wholeDesign(machine, optionsFor(machine, { structure: 'pla-frames', asPublished: true, ...given }));

  test('a selector lets narrow PLAs do without splitting', () => {
    const design = designOf(EXAMPLE, { plaInputs: 7, plaTerms: 25, splitTransitions: true });
    expect(partOf(design, 'Frames of PLA(7, 8, 25)').rows.find((row) => row[4] === 'yes')[0]).toBe('selector');
    expect(design.splitTransitions).toBeUndefined();
  });

  test('a refusal names the limit, the excess and the mend', () => {
    expect(() => designOf(EXAMPLE, { plaInputs: 4 })).toThrow(/needs 5 inputs, 1 more than the 4 .*--pla-inputs 5/s);
    const large = randomMachine(1, { states: 32, inputs: 2, outputs: 60 });
    expect(() => framed(large, 'selector', [16, 1, 2])).toThrow(/needs \d+ PLAs, \d+ more than the 256/);
  });
});
