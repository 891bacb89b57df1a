import { expect, test } from 'vitest';
import { readVectors, writeVectors } from '../../core/formats/vectors.ts';
import { randomMachine } from '../support/random-machine.ts';

const machine = {
  ...randomMachine(0, { inputs: 5 }),
  inputs: [{ name: 'go' }, { name: 'n', range: { left: 3, right: 0 } }],
};
const read = (text) => readVectors(text, 'v.txt', machine);

test('reads bits and pairs; inputs start at 0 and keep their values', () => {
  const text = '\ufeff# start\r\ngo=1\r\n\r\nn = 10 // ten\nn=0011, go=0\nn[3]=1\n.\nn=0xF\nn=0b1\n1 01_10\n';
  expect(read(text)).toEqual(['10000', '11010', '00011', '01011', '01011', '01111', '00001', '10110']);
});

test('reads what it writes, also for a machine without inputs', () => {
  expect(read(writeVectors(['10000', '00001'], ['a=1\nb', '*']))).toEqual(['10000', '00001']);
  expect(readVectors(writeVectors(['', '']), 'v.txt', { ...machine, inputs: [] })).toEqual(['', '']);
});

test.each([
  ['# nothing', '1:1: error: the file holds no input vectors'],
  ['00000\n  101', '2:3: error: this line has 3 bits, but the machine has 5 inputs'],
  ['10-00', '1:3: error: "-" is not a bit'],
  ['go=1 stop=1', '1:6: error: the machine has no input "stop"\n  fix: use one of go, n'],
  ['go=1 0000', '1:6: error: "0000" is not name=value'],
  ['n=16', '1:3: error: "16" is not a value of "n"\n  fix: write 4 bits, or a number up to 15'],
  ['n=011', '1:3: error: "011" is not a value'],
  ['go=', '1:4: error: "" is not a value'],
  ['go=1 go=0', '1:6: error: "go" gets two values'],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(`v.txt:${message}`);
});
