import { describe, expect, test } from 'vitest';
import { optionsFor } from '../../../core/explore/options.ts';
import { wholeDesign } from '../../../core/explore/whole.ts';
import { readMachine } from '../../../core/formats/formats.ts';
import { simulateStep } from '../../../core/machine/simulate.ts';
import { widestDecision } from '../../../core/structures/templates/decisions.ts';
import { GROUPED } from '../../../core/structures/templates/grouped.ts';
import { bitsOf } from '../../../core/structures/templates/kind.ts';
import { MIXED } from '../../../core/structures/templates/mixed.ts';
import { MUX } from '../../../core/structures/templates/mux.ts';
import { differsOnlyByWaiting, splitTransitions } from '../../../core/structures/templates/split.ts';
import { written } from '../../hdl/support.ts';
import { judge, lacks, lacksShared } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { PAPER_MACHINE } from './paper.ts';

const KINDS = [MUX.id, GROUPED.id, MIXED.id];
const build = (machine, structure, options = {}) =>
  wholeDesign(machine, optionsFor(machine, { structure, target: 'lut4', asPublished: true, ...options }));
const kiss2 = (text) => readMachine(text, 'm.kiss2').machine;
const bitsByMemory = (kind, sizes) => Object.fromEntries(kind.memories(sizes).map((one) => [one.name, bitsOf(one)]));

/** One state that waits for all of its inputs to be 1. */
function wideAnd(inputs) {
  const misses = Array.from({ length: inputs }, (_, i) => `${'1'.repeat(i)}0${'-'.repeat(inputs - i - 1)} a a 0\n`);
  return kiss2(`.i ${inputs}\n.o 1\n${misses.join('')}${'1'.repeat(inputs)} a b 0\n${'-'.repeat(inputs)} b a 1\n`);
}

describe("the paper's example", () => {
  const sizes = { inputs: 16, outputs: 10, codeBits: 4, selectors: 2, rowBits: 2, mealyOutputs: 0 };

  test('takes 320 bits grouped against 896, and 2^R (R + r) for the transitions when mixed', () => {
    const { ORAM, GSTRAM, LSTRAM } = bitsByMemory(GROUPED, sizes);
    expect([ORAM, GSTRAM, LSTRAM, ORAM + GSTRAM + LSTRAM]).toEqual([160, 32, 128, 320]);
    expect(bitsByMemory(MUX, sizes).STRAM).toBe(896);
    expect(bitsByMemory(MIXED, sizes)).toMatchObject({ GSTRAM: 16 * 4, LSTRAM: 16 * 2 });
  });

  test('is sized as published, with the successors of each state in one column of the encoding table', () => {
    const demand = { ...sizes, headroom: 0, leastCodes: 1 };
    expect(GROUPED.size([PAPER_MACHINE], demand)).toEqual(sizes);
    const { working } = build(PAPER_MACHINE, GROUPED.id);
    const { rows } = working.find(({ title }) => title === 'Encoding table');
    expect([rows.length, rows[0].length - 1]).toEqual([4, 4]);
    const columns = [1, 2, 3, 4].map((column) => rows.map((row) => row[column]));
    const { states, transitions } = PAPER_MACHINE;
    for (const state of states.keys()) {
      const successors = transitions.filter(({ from }) => from === state).map(({ to }) => states[to].name);
      expect(columns.some((column) => successors.every((name) => column.includes(name)))).toBe(true);
    }
  });
});

describe.each(KINDS)('%s', (kind) => {
  test('is proved on random machines, within the blocks and the latency that are allowed', () => {
    const variants = [{}, { maxBrams: 1 }, { maxBrams: 3, maxLatency: 0 }, { registerOutputs: true, enable: true }];
    for (let seed = 0; seed < 24; seed++) {
      const machine = randomMachine(seed, { states: 1 + (seed % 9), inputs: 1 + (seed % 5), gaps: (seed % 3) / 5 });
      const options = variants[seed % 4];
      const { cost, circuit, working, splitTransitions } = build(machine, kind, options);
      expect(cost.brams ?? 0).toBeLessThanOrEqual(options.maxBrams ?? 0);
      if (options.maxBrams !== 1) expect(circuit.latency).toBe(options.registerOutputs ? 1 : 0);
      expect(splitTransitions).toBeUndefined();
      const names = working[0].blocks.map(({ name }) => name);
      expect(working[0].wires.flatMap(({ from, to }) => [from, to]).filter((end) => !names.includes(end))).toEqual([]);
    }
  });

  test.skipIf(lacksShared() || lacks('yosys'))('passes the judge with its memories in blocks', () => {
    const design = build(PAPER_MACHINE, kind, { maxBrams: 2 });
    expect(design.cost.brams).toBeGreaterThan(0);
    const files = written(design);
    expect(judge(files.spec, files.path('.v'), '--latency', String(design.circuit.latency))).toMatchObject({
      proven: true,
    });
  });

  test('declines a state that reads 24 inputs, and splits it only on request', () => {
    expect(() => build(wideAnd(24), kind)).toThrow(/24 inputs read in one state[^]*--split-transitions/);
    const design = build(wideAnd(24), kind, { splitTransitions: true });
    expect(design.splitTransitions).toBeGreaterThan(0);
    const { rows } = design.working.find(({ title }) => title.startsWith('Split transitions'));
    expect(rows).toEqual([['a', 24, design.splitTransitions + 1]]);
  });
});

test('an input that a table mentions but never needs takes no multiplexer', () => {
  expect(widestDecision(kiss2('.i 2\n.o 1\n00 a a 0\n01 a a 0\n10 a a 1\n11 a a 1\n'))).toBe(1);
});

describe('splitting', () => {
  test('gives the same step under every held input vector', () => {
    for (let seed = 0; seed < 20; seed++) {
      const original = randomMachine(seed, { inputs: 4, gaps: (seed % 2) / 5 });
      const { machine } = splitTransitions(original, 1 + (seed % 2));
      expect(widestDecision(machine)).toBeLessThanOrEqual(1 + (seed % 2));
      for (const state of original.states.keys())
        for (let vector = 0; vector < 16; vector++) {
          const inputs = vector.toString(2).padStart(4, '0');
          const wanted = simulateStep(original, state, inputs);
          let step = simulateStep(machine, state, inputs);
          while (step.next >= original.states.length) step = simulateStep(machine, step.next, inputs);
          expect(step.outputs).toMatch(new RegExp(wanted.outputs.replaceAll('-', '.')));
          if (wanted.next >= 0) expect(step.next).toBe(wanted.next);
        }
    }
  });

  test('its check refuses a lost row, a wrong output, a wrong next state and an endless wait', () => {
    const original = wideAnd(3);
    const { machine } = splitTransitions(original, 1);
    expect(differsOnlyByWaiting(original, machine)).toBe(true);
    machine.transitions.forEach((row, at) => {
      const wrong = [[], [{ ...row, outputs: String(1 - row.outputs) }], [{ ...row, to: row.to === 1 ? 0 : 1 }]];
      for (const rows of [...wrong, ...(row.from > 1 ? [[{ ...row, to: row.from }]] : [])]) {
        const transitions = machine.transitions.toSpliced(at, 1, ...rows);
        expect(differsOnlyByWaiting(original, { ...machine, transitions })).toBe(false);
      }
    });
  });
});
