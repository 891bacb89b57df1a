import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CYCLE_BITS, converse } from '../../core/accelerators/byte-port.ts';
import { fieldReader, packed } from '../../core/accelerators/bytes.ts';
import { bitCount } from '../../core/logic/bit-count.ts';
import { Random } from '../../core/logic/random.ts';
import { concat, constant, mux } from '../../core/rtl/expression.ts';
import { countOnes, indexOfLowest, lowestOne, oneHot, select } from '../../core/rtl/gadgets.ts';
import { Module } from '../../core/rtl/module.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { replay } from '../support/replay.ts';

/** Each operator on an 11-bit `a` and `b` and a 4-bit `i`, beside what it means. */
const OPERATORS = [
  [(a, b) => a.and(b).or(a.not().xor(b, 5)), (a, b) => (a & b) | ((~a ^ b ^ 5) & 2047)],
  [(a, b) => concat([a.add(b), a.sub(b)]), (a, b) => ((a + b) & 2047) | (((a - b) & 2047) << 11)],
  [
    (a, b) => concat([a.lt(b), a.slice(2, 2).eq(b.slice(0, 2))]),
    (a, b) => +(a < b) + 2 * +(((a >> 2) & 3) === (b & 3)),
  ],
  [(a, b, i) => concat([i.any(), i.all(), i.bit(0).spread(3)]), (a, b, i) => +(i > 0) + 2 * +(i === 15) + 28 * (i & 1)],
  [(a, b, i) => a.xor(b).at(i.add(9)), (a, b, i) => ((a ^ b) >> ((i + 9) & 15)) & 1],
  [(a, b, i) => mux(i.bit(1), a, 77).shiftedLeft(i), (a, b, i) => ((i & 2 ? a : 77) << i) & 2047],
  [(a) => countOnes(a.bits()), bitCount],
  [(a) => lowestOne(a), (a) => a & -a],
  [(a, b) => indexOfLowest(a.and(b)), (a, b) => (a & b ? Math.log2(a & b & -(a & b)) : 10)],
  [(a, b, i) => oneHot(i, 9), (a, b, i) => (1 << i) & 511],
  [(a, b, i) => select(i.slice(0, 2), [a, b, a.not(), constant(3, 11)]), (a, b, i) => [a, b, ~a & 2047, 3][i & 3]],
];

/** Works for `i + 1` cycles, swaps `a` into word `i` of a memory, and replies with every operator's result. */
function calculator() {
  const counter = new Module('countdown', 'Counts up to a limit.');
  const count = counter.register('count', 4);
  count.set(count.add(1));
  counter.output('reached', count.eq(counter.input('limit', 4)));
  counter.output('value', count);

  const module = new Module('accelerator', 'A test of every operator.');
  const { request, start, cycles, finish } = converse(module, 26);
  const [a, b, i] = [request.slice(0, 11), request.slice(11, 11), request.slice(22, 4)];
  const memory = module.memory('store', 4, 11);
  const table = module.memory('squares', 2, 4, { contents: [0n, 1n, 4n, 9n] });
  module.when(start, () => memory.write(i, a));
  const { reached } = module.instance('timer', counter, { rst: start, limit: i });
  const results = OPERATORS.map(([make]) => make(a, b, i));
  finish(reached, concat([cycles, memory.read(i, start), table.peek(i.slice(0, 2)), ...results]));

  const random = new Random(1);
  const stored = new Array(16).fill(0);
  const transcript = Array.from({ length: 100 }, () => {
    const [x, y, index] = [random.below(2048), random.below(2048), random.below(16)];
    const fields = OPERATORS.map(([, meaning], at) => [meaning(x, y, index), results[at].width]);
    const reply = packed([[index + 1, CYCLE_BITS], [stored[index], 11], [(index & 3) ** 2, 4], ...fields]);
    stored[index] = x;
    return {
      request: packed([
        [x, 11],
        [y, 11],
        [index, 4],
      ]),
      reply,
    };
  });
  return { module, transcript, cycles: 1600 };
}

describe.each([
  ['verilog', 'iverilog'],
  ['vhdl', 'ghdl'],
])('register-transfer logic in %s', (language, tool) => {
  it.skipIf(lacks(tool))('means what its operators say, and its bench finds a wrong byte', () => {
    const { module, ...recording } = calculator();
    expect(replay(module, recording, language)).toContain('PASS: 100 exchanges');
    recording.transcript[3].reply[0] ^= 1;
    expect(replay(module, recording, language)).toContain('FAIL: byte');
  });
});

it.skipIf(lacks('verilator'))("passes Verilator's lint", () => {
  const file = join(scratchFolder(), 'accelerator.v');
  writeFileSync(file, rtlVerilog(calculator().module));
  expect(run('verilator', ['--lint-only', file])).toMatchObject({ status: 0, stderr: '' });
});

it('refuses words of unequal width, and a wire without a driver', () => {
  const module = new Module('unit_1', '');
  expect(() => module.input('a', 3).add(module.input('b', 4))).toThrow(
    'a word of 4 bits stands where one of 3 belongs',
  );
  module.wire('loose');
  expect(() => rtlVerilog(module)).toThrow('nothing drives loose');
});

it('reads the fields that it packs', () => {
  const next = fieldReader(
    packed([
      [5, 3],
      [2 ** 40 + 1, 48],
      [1, 1],
    ]),
  );
  expect([next(3), next(48), next(1)]).toEqual([5, 2 ** 40 + 1, 1]);
});
