import { expect, test } from 'vitest';
import { PLAIN_ENCODERS } from '../../core/encoding/plain.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { randomMachine } from '../support/random-machine.ts';

const encode = (id, machine) => PLAIN_ENCODERS.find((encoder) => encoder.id === id).encode(machine);

test.each([
  ['binary', ['001', '000', '010', '011', '100']],
  ['gray', ['001', '000', '011', '010', '110']],
  ['johnson', ['001', '000', '011', '111', '110']],
  ['one-hot', ['00010', '00001', '00100', '01000', '10000']],
])('%s counts from the reset state', (id, codes) => {
  expect(encode(id, { ...randomMachine(1, { states: 5 }), reset: 1 })).toEqual(codes);
});

test.each(['binary', 'gray', 'johnson', 'one-hot'])('%s gives distinct codes of one width', (id) => {
  for (let states = 1; states <= 33; states++) {
    const codes = encode(id, randomMachine(states, { states }));
    expect(new Set(codes).size).toBe(states);
    expect(new Set(codes.map((code) => code.length)).size).toBe(1);
  }
});

const table = (a, b, codes = '') =>
  readMachine(`.i 1\n.o 1\n- ${a} ${b} 0\n- ${b} ${a} 1\n${codes}`, 't.kiss2').machine;

test('user takes the written codes, else names that are bit strings', () => {
  expect(encode('user', table('00', '11', '.code 00 101\n.code 11 010\n'))).toEqual(['101', '010']);
  expect(encode('user', table('00', '11'))).toEqual(['00', '11']);
});

test.each([
  ['.code a 1\n', /t\.kiss2:\d+:\d+: error: state 'b' has no code/],
  ['.code a 1\n.code b 01\n', /not as wide/],
  ['.code a 1\n.code b 1\n', /same code/],
])('user refuses %j', (codes, message) => {
  expect(() => encode('user', table('a', 'b', codes))).toThrow(message);
});
