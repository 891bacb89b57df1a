import { describe, expect, test } from 'vitest';
import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { circuitCost, targetCost } from '../../core/circuit/cost.ts';
import { expandMemories } from '../../core/circuit/expand-memories.ts';
import { blocksFor, lutRamCells } from '../../core/circuit/memory-cost.ts';
import { prove } from '../../core/circuit/prove.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import { findTarget, TARGETS } from '../../core/circuit/targets.ts';
import { Random } from '../../core/logic/random.ts';
import { randomMachine } from '../support/random-machine.ts';
import { memoryCircuit, memoryStimulus } from '../support/random-memories.ts';
import { romCircuit } from '../support/rom-design.ts';

/** One memory between ports. */
function bare(addressBits, width, { block, writable, clocking, word } = {}) {
  const random = new Random(1);
  const builder = new CircuitBuilder(4);
  const input = (name, bits) => builder.inputs([{ name, range: { left: bits - 1, right: 0 } }]);
  const address = input('a', addressBits);
  const write = writable && { enable: input('we', 1)[0], address: input('wa', addressBits), data: input('wd', width) };
  const randomWord = () => Array.from({ length: width }, () => random.below(2)).join('');
  const words = Array.from({ length: 2 ** addressBits }, (_, at) => (word ?? randomWord)(at));
  builder.outputs(
    [{ name: 'y', range: { left: width - 1, right: 0 } }],
    builder.memory({ name: 'm', address, words, block, write }),
  );
  return builder.finish({ code: [], latency: 0, clocking: { ...PLAIN_CLOCKING, ...clocking } });
}

describe('the cost of memories', () => {
  test.each([
    ['lut4', 256, 16, 1],
    ['lut4', 257, 16, 2],
    ['lut4', 8192, 3, 6],
    ['ice40', 4096, 3, 4],
    ['xc7', 512, 37, 2],
    ['cyclone', 1024, 9, 1],
  ])('%s: %i words of %i bits take %i blocks', (target, words, width, brams) => {
    expect(blocksFor(words, width, findTarget(target)).brams).toBe(brams);
  });

  test.each([
    ['a reset to 0 is free', 'lut4', {}, {}, { luts: 0, ffs: 0, depth: 0 }],
    ['a bit that starts at 1 is inverted', 'lut4', { init: '0110' }, {}, { luts: 2, ffs: 0, depth: 1 }],
    ['an asynchronous reset takes a mask and a flag', 'lut4', {}, { reset: 'async' }, { luts: 4, ffs: 1 }],
    ['so does any reset on iCE40', 'ice40', {}, {}, { luts: 4, ffs: 1, logicCells: 7 }],
    ['7 series blocks reset to any word', 'xc7', { init: '0110' }, {}, { luts: 0, logicCells: 0 }],
    ['but only while enabled', 'xc7', {}, { enable: true }, { luts: 0, logicCells: 1 }],
  ])('%s', (_, target, block, clocking, cost) => {
    expect(targetCost(bare(5, 4, { block, clocking }), findTarget(target))).toMatchObject({
      brams: 1,
      memoryBits: 128,
      ...cost,
    });
  });

  test('banks take multiplexers, and registers for their selects', () => {
    expect(targetCost(bare(14, 2, { block: {} }), findTarget('lut4'))).toMatchObject({
      brams: 8,
      luts: 6,
      ffs: 2,
      depth: 2,
    });
  });

  test('constant and repeated columns take no block', () => {
    const circuit = bare(12, 4, { block: {}, word: (at) => `0${at % 2}${at % 2}1` });
    expect(targetCost(circuit, findTarget('lut4'))).toMatchObject({ brams: 1, memoryBits: 16384, luts: 0, ffs: 1 });
  });

  test.each(TARGETS.map(({ id }) => id))('%s: lutRamCells is what LUT RAM costs', (id) => {
    const target = findTarget(id);
    for (const bits of [2, 7]) {
      const ffs = target.lutRam ? 0 : 5 << bits;
      const luts = lutRamCells(2 ** bits, 5, true, target);
      expect(targetCost(bare(bits, 5, { writable: true }), target)).toMatchObject({ brams: 0, luts, ffs });
    }
  });

  test('without a target, the memories and their registers are left out', () => {
    expect(circuitCost(bare(5, 4, { block: {} }))).toEqual({
      logicCells: 0,
      luts: 0,
      ffs: 0,
      depth: 0,
      memoryBits: 128,
    });
  });
});

describe('running a circuit', () => {
  test('a block reads late, gives the old word, and is written during a reset', () => {
    const run = new CircuitRun(bare(1, 2, { block: { init: '01' }, writable: true, word: () => '00' }));
    const outputs = [
      run.step('11110'),
      run.step('10000'),
      run.step('01011', { reset: true }),
      run.step('00000'),
      run.step('00000'),
    ];
    expect(outputs).toEqual(['01', '00', '10', '01', '11']);
    expect(run.words('m')).toEqual(['11', '10']);
  });

  test.each([1, 2, 3, 4])('expanding the memories keeps the behaviour, seed %i', (seed) => {
    const shapes = [
      { bits: 3, width: 3, writable: true },
      { bits: 7, width: 2 },
      { bits: 4, width: 2, writable: true, block: false },
    ];
    const circuit = memoryCircuit(seed, shapes, { enable: true, reset: seed % 2 ? 'sync' : 'async' });
    const trace = (one) => {
      const run = new CircuitRun(one);
      return memoryStimulus(seed, 200).map(({ inputs, ...controls }) => run.step(inputs, controls));
    };
    expect(expandMemories(circuit).memories).toBeUndefined();
    expect(trace(expandMemories(circuit))).toEqual(trace(circuit));
    expect(trace(expandMemories(circuit, circuit.memories.slice(0, 1)))).toEqual(trace(circuit));
  });
});

describe('proving a circuit with memories', () => {
  const machine = randomMachine(5, { states: 4, inputs: 2, outputs: 2 });
  const isProven = (how) => prove(machine, romCircuit(machine, how)).proven;
  /** A free-running register that is set for good once `set` is 1. */
  const latch = (builder, set) => {
    const [next] = builder.later(1);
    const held = builder.register(next, 0, true);
    builder.connect([next], [builder.lut([held, set], '0111')]);
    return held;
  };

  test('own inputs are 0, and own outputs do not count', () => {
    expect(isProven({})).toBe(true);
    expect(isProven({ output: (builder, load, y) => builder.lut([load, y], '0110') })).toBe(true);
    expect(isProven({ output: (builder, load, y) => builder.lut([load, y], '1001') })).toBe(false);
  });

  test('a write that can happen is modelled', () => {
    expect(isProven({ enable: (builder, load) => latch(builder, load) })).toBe(true);
    expect(isProven({ enable: (builder, load, x) => builder.lut([load, x[0]], '0111') })).toBe(false);
  });

  test('a reset does not restore a free-running register', () => {
    // The output is spoilt only if an earlier input was 1 and a reset has come since.
    const spoilt = (free) => (builder, _, y, x) => {
      const started = builder.register(1);
      const stale = builder.lut([builder.register(x[0], 0, free), started], '0100');
      return builder.lut([y, builder.register(stale)], '0110');
    };
    expect(isProven({ output: spoilt(undefined) })).toBe(true);
    expect(isProven({ output: spoilt(true) })).toBe(false);
    expect(isProven({ output: spoilt(true), clocking: { enable: true } })).toBe(false);
  });

  test.each([
    ['no LUT', ({ bits }) => ({ bits: [2, ...bits.slice(1)] })],
    ['marked twice', ({ bits }) => ({ bits: [bits[1], ...bits.slice(1)] })],
    ['3 registers for 4 bits', ({ registers }) => ({ registers: registers.slice(1) })],
    ['does not read its bit', ({ registers }) => ({ registers: registers.toReversed() })],
    ['more than its register reads', ({ bits, write }) => ({ write: { ...write, enable: bits[0] } })],
    ['written at 3 address bits', ({ write }) => ({ write: { ...write, address: write.address.slice(1) } })],
    ['reads no signal', ({ write }) => ({ write: { ...write, data: write.data.with(0, 999) } })],
  ])('a malformed mark throws: %s', (fault, change) => {
    const circuit = romCircuit(machine);
    const memories = [{ ...circuit.memories[0], ...change(circuit.memories[0]) }];
    expect(() => prove(machine, { ...circuit, memories })).toThrow(fault);
  });
});
