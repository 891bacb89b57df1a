import { expect, test } from 'vitest';
import { readMachine } from '../../../core/formats/formats.ts';
import { codingOrder, controlUnitCodes } from '../../../core/structures/ram/rcu-codes.ts';
import { unitRams, unitShapes } from '../../../core/structures/ram/rcu-program.ts';
import { stepsOf, wantedWords } from '../../../core/structures/ram/steps.ts';
import { totalBits } from '../../../core/structures/templates/kind.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { CONTROL_UNIT } from './examples.ts';
import { designOf, memoriesOf, partOf } from './support.ts';

const unit = stepsOf(CONTROL_UNIT, 'rcu', true);

test("the paper's limits take 7168 bits", () => {
  const shapes = unitShapes({ codeBits: 7, outputs: 32, inputs: 5, branchingStates: 7 });
  expect(totalBits(Object.values(shapes))).toBe(7168);
});

test("the paper's min_cover takes its four sizes", () => {
  const { fsm, y, a, p } = unitShapes({ codeBits: 5, outputs: 24, inputs: 5, branchingStates: 8 });
  expect([fsm, y, a, p].map(({ addressBits, width }) => `2^${addressBits}x${width}`).join(' ')).toBe(
    '2^5x5 2^5x24 2^5x4 2^9x5',
  );
});

test("the paper's example has its seven sets, four bits, and its shared addresses", () => {
  expect(codingOrder(wantedWords(unit))).toEqual([[1, 8, 6], [0], [2], [3], [4], [5], [7]]);
  const design = designOf(CONTROL_UNIT, 'rcu');
  expect(memoriesOf(design)).toEqual(['FSM RAM 16x4', 'A RAM 16x2', 'P RAM 16x4', 'Y RAM 16x8']);
  expect(design.cost.memoryBits).toBe(16 * 18);
  const addressesInto = (state) =>
    partOf(design, 'Structural table').rows.flatMap((row) => (row[5] === state ? [row[4]] : []));
  expect(addressesInto('s7')).toEqual(['1111', '1111', '1111']);
  expect(addressesInto('s8')).toEqual(['1110', '1110', '1110']);
  // Table 1 has the same three codes, with those of s1 and s8 exchanged.
  const fuzzy = partOf(design, 'Address codes').rows.filter(([, code]) => code.includes('-'));
  expect(fuzzy.map((row) => row.slice(0, 2).join(' '))).toEqual(['s1 11--', 's6 111-', 's8 1-1-']);
});

test("the codes of table 1 give the RAM contents of the paper's walk from s1 to s8", () => {
  const numbers = (text) => text.split(' ').map((word) => parseInt(word, 2));
  const codes = numbers('0000 1010 0111 1000 1001 1011 1110 1101 1100');
  const addresses = '0000,1010 1111 1110,0111,1000,1001,1011,1111 1110,1101,1100 1111 1110'.split(',').map(numbers);
  const limits = { codeBits: 4, inputs: 2, outputs: 8, branchingStates: 3 };
  const { a, p, fsm, y } = unitRams(unit, { bits: 4, codes, addresses }, limits, (when) => when);
  expect([y.words[0b1010], a.words[0b1010], p.words[0b01_01], fsm.words[0b1110]]).toEqual([
    '10000000',
    '01',
    '0100',
    '1100',
  ]);
  expect(p.words.join(' ')).toBe('0000 0000 0000 0000 0000 0100 0000 0101 0000 0000 0001 0001 0000 0010 0000 0011');
});

test("codes meet the paper's three requirements", () => {
  for (let seed = 0; seed < 60; seed++) {
    const successors = wantedWords(
      stepsOf(randomMachine(seed, { states: 1 + (seed % 20), outputs: seed % 2 }), 'rcu', true),
    );
    const { codes, addresses } = controlUnitCodes(successors, 0, 12);
    expect(new Set(codes).size).toBe(codes.length);
    expect(codes).toEqual(addresses.map((own) => own.reduce((all, address) => all & address)));
    const pairs = new Set(addresses.flatMap((own, state) => own.map((at, to) => `${at} ${successors[state][to]}`)));
    expect(pairs.size).toBe(new Set(addresses.flat()).size);
  }
});

test('blocks go where they save most, and add no latency to a Moore machine', () => {
  const blocks = (maxBrams) => {
    const design = designOf(CONTROL_UNIT, 'rcu', { maxBrams });
    return [design.circuit.latency, ...memoriesOf(design).filter((memory) => memory.endsWith('*'))];
  };
  expect(blocks(1)).toEqual([0, 'Y RAM 16x8*']);
  expect(blocks(9)).toEqual([0, 'FSM RAM 16x4*', 'A RAM 16x2*', 'Y RAM 16x8*']);
});

test('Mealy outputs come late only from a block', () => {
  const layout = (options) => {
    const design = designOf(randomMachine(1), 'rcu', options);
    return [design.circuit.latency, memoriesOf(design).at(-1).endsWith('*')];
  };
  expect([{}, { maxBrams: 3 }, { maxBrams: 3, maxLatency: 0 }].map(layout)).toEqual([
    [0, false],
    [1, true],
    [0, false],
  ]);
});

test('declines a P RAM of too many inputs', () => {
  const lines = Array.from({ length: 20 }, (_, at) => `${at} x${at} ${(at + 1) % 20}\n${at} nx${at} ${at}\n`);
  expect(() => designOf(readMachine(lines.join(''), 'wide.rcu').machine, 'rcu')).toThrow('P RAM alone with 2^25 words');
});
