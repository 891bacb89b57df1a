import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE } from '../../core/machine/machine.ts';
import { judge, lacks, lacksShared, run } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';
import { expectClean, ghdl, icarus, plainDesign, SIMULATORS, withCircuit, written } from './support.ts';

const row = (from, when, to, outputs) => ({ from, when, to, outputs });
const bus = (name, left, right) => ({ name, range: { left, right } });
const machineOf = (inputs, outputs, states, transitions) => ({
  ...randomMachine(0, { states }),
  inputs,
  outputs,
  transitions,
});

const overlapping = machineOf([bus('x', 2, 0)], [bus('y', 2, 0)], 3, [
  row(ANY_STATE, '11-', 0, '1--'),
  row(0, '0--', 1, '0-1'),
  row(0, '-0-', 1, '01-'),
  row(1, '--1', ANY_STATE, '-10'),
  row(1, '0--', 2, '0--'),
  row(2, '10-', 2, '000'),
  row(2, '0--', 0, '111'),
]);

/** Random functions of six fan-ins, with the table that they have. */
function randomLogic(seed) {
  const random = new Random(seed);
  const tables = [0.5, 0.5, 0.1, 0.9].map((ones) => Array.from({ length: 64 }, () => +random.chance(ones)).join(''));
  const rows = Array.from({ length: 64 }, (_, m) =>
    row(0, m.toString(2).padStart(6, '0'), 0, `${tables.map((table) => table[m]).join('')}01${m & 1}${tables[0][m]}`),
  );
  return withCircuit(plainDesign(machineOf([bus('x', 5, 0)], [bus('y', 7, 0)], 1, rows)), {
    registers: [],
    codeBits: 0,
    luts: tables.map((table) => ({ fanins: [7, 6, 5, 4, 3, 2], table })),
    drivers: [8, 9, 10, 11, 0, 1, 7, 8],
  });
}

describe.skipIf(lacks(...SIMULATORS))('the benches', () => {
  test.each([
    {},
    { reset: 'async', enable: true },
    { resetLevel: 'low', registerOutputs: true, safe: true },
    { reset: 'async', resetLevel: 'low', registerOutputs: true, enable: true },
  ])('pass without warnings with %j', (options) => {
    expectClean(written(plainDesign(randomMachine(3, { gaps: 0.2 }), options)));
  });

  const oddBuses = {
    ...randomMachine(5, { inputs: 7, outputs: 7 }),
    inputs: [bus('a', 1, 3), { name: 'b' }, bus('c', 4, 4), bus('d', 9, 8)],
    outputs: [bus('e', 0, 0), bus('f', 2, 6), { name: 'g' }],
  };
  test.each([
    ['no inputs', plainDesign(machineOf([], [{ name: 'q' }], 2, [row(0, '', 1, '0'), row(1, '', 0, '1')]))],
    ['no outputs', plainDesign(randomMachine(1, { outputs: 0 }), { registerOutputs: true })],
    ['no rows', plainDesign(machineOf([{ name: 'a' }], [{ name: 'q' }], 1, []))],
    ['no registers', randomLogic(1)],
    ['odd buses', plainDesign(oddBuses, { registerOutputs: true })],
    ['over a thousand LUTs', plainDesign(randomMachine(1, { states: 80, inputs: 8, outputs: 12 }))],
    ['overlapping rows', plainDesign(overlapping)],
  ])('pass without warnings with %s', (_, design) => expectClean(written(design)));

  const failed = { status: 1, text: expect.stringContaining('FAIL: step') };
  test.each([
    ['a wrong output', {}, ({ drivers }) => ({ drivers: [0, drivers[1]] })],
    ['a wrong late output', { registerOutputs: true }, ({ drivers }) => ({ drivers: [1, drivers[1]] })],
    [
      'early outputs',
      { registerOutputs: true },
      ({ registers }) => ({ drivers: registers.slice(-2).map((r) => r.next) }),
    ],
    ['a wrong next state', {}, ({ registers }) => ({ registers: registers.with(3, { next: 0, init: 0 }) })],
    [
      'a reset that waits for the clock',
      { reset: 'async' },
      ({ clocking }) => ({ clocking: { ...clocking, reset: 'sync' } }),
    ],
    ['a reset that does not', {}, ({ clocking }) => ({ clocking: { ...clocking, reset: 'async' } })],
    ['the wrong reset level', {}, ({ clocking }) => ({ clocking: { ...clocking, resetLevel: 'low' } })],
  ])('fail on %s', (_, options, damage) => {
    const design = plainDesign(randomMachine(2), options);
    const good = written(design);
    const bad = written(withCircuit(design, damage(design.circuit)));
    for (const ending of ['.v', '.vhd']) writeFileSync(good.path(ending), readFileSync(bad.path(ending)));
    expect(icarus(good, '.v')).toEqual(failed);
    expect(ghdl(good, '.vhd')).toEqual(failed);
  });

  test.each([
    ['an ignored enable', ['if (en) ', ''], ["elsif en = '1' then", 'else']],
    ['a reset that needs the enable', ['if (rst)', 'if (rst && en)'], ["rst = '1'", "rst = '1' and en = '1'"]],
    ['an unknown output', [/(assign y\[0\] =).*/, "$1 1'bx;"], [/(y\(0\) <=).*/, "$1 'X';"]],
  ])('fail on %s', (_, verilog, vhdl) => {
    const files = written(plainDesign(randomMachine(2), { enable: true }));
    const edit = (ending, [from, to]) =>
      writeFileSync(files.path(ending), readFileSync(files.path(ending), 'utf8').replace(from, to));
    edit('.v', verilog);
    edit('.vhd', vhdl);
    expect(icarus(files, '.v')).toEqual(failed);
    expect(ghdl(files, '.vhd')).toEqual(failed);
  });
});

describe.skipIf(lacks('yosys', 'ghdl') || lacksShared())('the judge', () => {
  const wide = randomMachine(4, { states: 3, inputs: 40, outputs: 65 });
  const constants = machineOf([bus('x', 39, 0)], [bus('y', 39, 0)], 1, [row(0, '10'.repeat(20), 0, '1'.repeat(40))]);
  const compared = { ...constants, transitions: [...constants.transitions, row(0, '1'.repeat(40), 0, '0'.repeat(40))] };
  test.each([
    ['gaps', plainDesign(randomMachine(7, { gaps: 0.3 }))],
    ['overlapping rows, safe and asynchronous', plainDesign(overlapping, { safe: true, reset: 'async' })],
    ['many states', plainDesign(randomMachine(8, { states: 60 }))],
    ['random LUTs', randomLogic(2)],
    ['wide registered outputs', plainDesign(wide, { registerOutputs: true })],
    ['wide comparisons', plainDesign(compared)],
    [
      'wide constants',
      withCircuit(plainDesign(constants), { registers: [], codeBits: 0, luts: [], drivers: Array(40).fill(1) }),
    ],
  ])('proves every circuit file with %s', (_, design) => {
    const files = written(design);
    const verdict = (ending) => judge(files.spec, files.path(ending), '--latency', `${design.circuit.latency}`);
    const { luts, ffs, depth } = design.cost;
    expect(verdict('.blif')).toMatchObject({ proven: true, luts, ffs, depth });
    for (const ending of ['.v', '.vhd', '.rtl.v']) expect(verdict(ending), ending).toMatchObject({ proven: true });
    // The judge takes the entity's name from the file's.
    copyFileSync(files.path('.rtl.vhd'), files.path('.vhd'));
    expect(verdict('.vhd')).toMatchObject({ proven: true });
  });
});

describe.skipIf(lacks('yosys', 'ghdl'))('Yosys', () => {
  const yosys = (files, script) => run('yosys', ['-q', '-p', script], { cwd: files.folder });

  test('finds the BLIF with a clock enable equal to the Verilog out of reset', () => {
    const files = written(plainDesign(randomMachine(2), { enable: true }), 'm');
    const script = `read_blif -wideports m.blif; rename m blif; read_verilog m.v; proc; cd m; delete -port w:rst w:clk;
      connect -set rst 1'b0; cd; miter -equiv -flatten m blif both; sat -verify -seq 8 -prove trigger 0 both`;
    expect(yosys(files, script)).toMatchObject({ status: 0 });
  });

  test.each([true, false])('finds that an unused code of the RTL leads to reset: %s', (safe) => {
    const files = written(plainDesign({ ...overlapping, reset: 1 }, { safe }), 'm');
    const script = `read_verilog m.rtl.v; proc; memory; sat -verify -seq 1 -set-init state 2'b11 -prove state_next 2'b01`;
    expect(yosys(files, script).status).toBe(safe ? 0 : 1);
  });
});
