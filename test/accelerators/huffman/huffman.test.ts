import { expect, it } from 'vitest';
import { bytePort } from '../../../core/accelerators/byte-port.ts';
import { DONT_CARE, ONE, ZERO, compress, decompress } from '../../../core/accelerators/huffman/code.ts';
import { decompressor } from '../../../core/accelerators/huffman/decompressor.ts';
import { Random } from '../../../core/logic/random.ts';
import { concat } from '../../../core/rtl/expression.ts';
import { Module } from '../../../core/rtl/module.ts';
import { lacks } from '../../support/oracles.ts';
import { replay } from '../../support/replay.ts';

function randomElements(seed) {
  const random = new Random(seed);
  const density = [1, 0.5, 0.1, 0.01][seed % 4];
  return Uint8Array.from({ length: random.below(300) }, () => (random.chance(density) ? 1 + random.below(2) : 0));
}

const run = (length) => Array(length).fill(DONT_CARE);
const EVERY_SYMBOL = [...Array.from({ length: 12 }, (_, bits) => [...run(2 ** bits), ZERO]).flat(), ONE, ...run(8193)];
const EDGES = [[], [ONE], [DONT_CARE], EVERY_SYMBOL].map((elements) => Uint8Array.from(elements));

it('restores what it compressed, and finds the end of the stream', () => {
  for (const elements of [...EDGES, ...Array.from({ length: 200 }, (_, seed) => randomElements(seed))]) {
    const stream = compress(elements);
    expect(decompress(Uint8Array.of(...stream, 255, 0))).toEqual({ elements, bytes: stream.length });
  }
});

it('writes the documented format', () => {
  // The leaves 0000 (the end) and 0100 (a run of 2 or 3); the run's code and its low bit; the end's code.
  const bits = ['1 0000', '1 0100', '1 1', '0'].join('').replaceAll(' ', '');
  const value = parseInt([...bits].reverse().join(''), 2);
  expect([...compress(run(3))]).toEqual([value & 255, value >> 8]);
});

it('refuses a stream that is cut short or has no tree, and an element that is not ternary', () => {
  expect(() => decompress(compress(randomElements(1)).slice(0, -1))).toThrow('too short');
  expect(() => decompress(new Uint8Array(9))).toThrow('more leaves');
  expect(() => compress([ONE, 3])).toThrow('element 1 is 3');
});

/** Takes a stream, while it refuses elements now and then; replies with their count and a hash of them. */
function summariser() {
  const module = new Module('accelerator', 'Sums up a stream.');
  const port = bytePort(module);
  const [toSend, tick] = [module.register('to_send', 3), module.register('tick', 2)];
  const [count, hash] = [module.register('count', 16), module.register('hash', 16)];
  const listening = toSend.eq(0);
  const inputs = { in_data: port.rxData, in_valid: port.rxValid.and(listening), out_ready: tick.any() };
  const unit = module.instance('unpack', decompressor(), inputs);
  tick.set(tick.add(1));
  module.when(unit.out_valid.and(tick.any()), () => {
    count.set(count.add(1));
    hash.set(hash.add(hash).add(hash).add(unit.out_element.resized(16)));
  });
  module.when(unit.finished, () => toSend.set(4));
  module.when(toSend.any().and(port.txReady), () => {
    toSend.set(toSend.sub(1));
    count.set(concat([count.slice(8, 8), hash.slice(0, 8)]));
    hash.set(hash.slice(8, 8).resized(16));
  });
  port.rxReady.drive(unit.in_ready.and(listening));
  port.txValid.drive(toSend.any());
  port.txData.drive(count.slice(0, 8));
  return module;
}

for (const [language, tool] of [
  ['verilog', 'iverilog'],
  ['vhdl', 'ghdl'],
])
  it.skipIf(lacks(tool))(`decompresses one stream after another in ${language}`, () => {
    const transcript = [...EDGES, ...[0, 1, 2, 3].map(randomElements)].map((elements) => {
      const hash = elements.reduce((sum, element) => (3 * sum + element) & 65535, 0);
      const reply = Uint8Array.of(elements.length, elements.length >> 8, hash, hash >> 8);
      return { request: compress(elements), reply };
    });
    expect(replay(summariser(), { transcript, cycles: 0 }, language)).toContain('PASS: 8 exchanges');
  });
