import { expect, test } from 'vitest';
import { writeVcd } from '../../core/formats/vcd.ts';
import { simulate } from '../../core/machine/simulate.ts';
import { randomMachine } from '../support/random-machine.ts';

const machine = {
  name: 'my top',
  file: 'top.kiss2',
  inputs: [{ name: 'clk' }, { name: '$end' }],
  outputs: [{ name: 'y', range: { left: 0, right: 1 } }],
  states: [{ name: 'wait here' }, { name: 'wait_here' }],
  reset: 0,
  transitions: [{ from: 0, when: '1-', to: 1, outputs: '1-' }],
};

test('writes a clock, buses, free values and state names, with every name safe and distinct', () => {
  expect(writeVcd(machine, simulate(machine, ['10', '11', '11'])).split('\n')).toEqual([
    '$version fsmforge $end',
    '$timescale 1ns $end',
    '$scope module my_top $end',
    '$var wire 1 % clk_1 $end',
    '$var string 1 & state $end',
    "$var wire 1 ' clk $end",
    '$var wire 1 ( _end $end',
    '$var wire 2 ) y [0:1] $end',
    '$upscope $end',
    '$enddefinitions $end',
    ...['#0', '$dumpvars', '1%', 'swait_here &', "1'", '0(', 'b1x )', '$end', '#5', '0%'],
    ...['#10', '1%', 'swait_here_1 &', '1(', 'bxx )', '#15', '0%'],
    ...['#20', '1%', 's* &', '#25', '0%', '#30', ''],
  ]);
});

test('gives each of many signals its own code', () => {
  const wide = { ...randomMachine(0), inputs: Array.from({ length: 9000 }, (_, i) => ({ name: `in${i}` })) };
  const codes = [...writeVcd(wide, []).matchAll(/^\$var \w+ \d+ ([!-~]+) /gm)].map((match) => match[1]);
  expect(new Set(codes).size).toBe(9003);
});
