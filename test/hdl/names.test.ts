import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeBlif } from '../../core/hdl/blif.ts';
import { Scope } from '../../core/hdl/scope.ts';
import { VERILOG_NAMES } from '../../core/hdl/verilog-names.ts';
import { VHDL_NAMES } from '../../core/hdl/vhdl-names.ts';
import { Random } from '../../core/logic/random.ts';
import { lacks, run } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';
import { expectClean, plainDesign, SIMULATORS, written } from './support.ts';

const HOSTILE = [
  ...`module reg logic bit do delete vector process mailbox TOP signal Signal OUT context force std_logic ieee work
    rising_edge natural boolean true error ns string integer clk CLK rst Rst en m M m_tb state State state_next
    state_type each set_defaults rtl bench mux sel high low zero code0 lut0 lut1 delay0 unused dut steps step stimulus response check
    play first care due image text i a A a_ _a a__b a_b a-b a.b a$b $a a[0] 000 1st */ /* // -- \\ " ' \`define %d # état
    状態 😀 verilator translate_off`.split(/\s+/),
  ...['', 'a b', 'a\nb', '// synthesis translate_off', 'w'.repeat(255), 'w'.repeat(2000), 'w'.repeat(2001)],
];

function granted(rules, names) {
  const scope = new Scope(rules, ['clk', 'rst']);
  return { scope, names: scope.grant(names.map((name) => ({ kind: 'input', name }))) };
}

test.each([
  [
    'Verilog',
    VERILOG_NAMES,
    'a-b a_b A_B reg signal 0x clk CLK é _u',
    'a_b_1 a_b A_B reg_1 signal in_0x clk_1 CLK e _u',
  ],
  [
    'VHDL',
    VHDL_NAMES,
    'a-b a_b A_B reg Signal 0x CLK u__v_ ieee',
    'a_b_1 a_b A_B_2 reg Signal_1 in_0x CLK_1 u_v ieee_1',
  ],
])('%s keeps legal names and mends the others', (_, rules, wanted, expected) => {
  expect(granted(rules, wanted.split(' ')).names).toEqual(expected.split(' '));
});

test.each([
  ['Verilog', VERILOG_NAMES, /^[a-z_][\w$]*$/i],
  ['VHDL', VHDL_NAMES, /^[a-z](_?[a-z0-9])*$/i],
])('%s names are well-formed and distinct, and every change is reported', (_, rules, form) => {
  const name = fc.oneof(fc.constantFrom(...HOSTILE), fc.string(), fc.string({ unit: 'binary' }));
  const property = fc.property(fc.array(name, { maxLength: 40 }), (wanted) => {
    const { scope, names } = granted(rules, wanted);
    const all = [...names, scope.fresh('state'), 'clk', 'rst'];
    for (const each of all) expect(each).toMatch(form);
    expect(new Set(all.map(rules.key)).size).toBe(all.length);
    expect(scope.renamings.map(({ from }) => from)).toEqual(wanted.filter((each, i) => each !== names[i]));
  });
  fc.assert(property, { seed: 1 });
});

test.skipIf(lacks('yosys')).each(['ice40/cells_sim.v', 'ecp5/cells_sim.v +/ecp5/cells_bb.v', 'xilinx/cells_sim.v'])(
  'a top unit never gets the name of a cell in %s',
  (library) => {
    const { stdout } = run('yosys', ['-p', `read_verilog -lib -defer +/${library}`]);
    const cells = [...stdout.matchAll(/module `\$abstract\\(\w+)'/g)].map(([, name]) => name);
    expect(cells.length).toBeGreaterThan(40);
    const tops = cells.map((name) => new Scope(VERILOG_NAMES, []).grant([{ kind: 'top', name }])[0]);
    expect(tops.filter((top) => cells.includes(top))).toEqual([]);
  },
);

test('a top unit that only resembles a primitive keeps its name', () => {
  for (const name of ['lut4', 'LUT', 'SB_ARBITER', 'FDIV', 'RAM_CTRL', 'DSP', 'BUFFER'])
    expect(new Scope(VERILOG_NAMES, []).grant([{ kind: 'top', name }])).toEqual([name]);
});

function machineNamed(inputs, outputs, states) {
  return {
    ...randomMachine(1, { states: states.length, inputs: inputs.length, outputs: outputs.length }),
    inputs: inputs.map((name) => ({ name })),
    outputs: outputs.map((name) => ({ name })),
    states: states.map((name) => ({ name })),
  };
}

test('BLIF keeps the names that it can hold, in their order', () => {
  const { circuit } = plainDesign(machineNamed(['a b', 'a_b', 'n0', 'é'], ['#', 'n0', 'q\\'], ['s']));
  expect(writeBlif(circuit, 'my fsm').split('\n', 3)).toEqual([
    '.model my_fsm',
    '.inputs a_b_1 a_b n0 é',
    '.outputs _ n0_1 q_',
  ]);
});

test('our own names give way to those of the designer', () => {
  const files = written(plainDesign(machineNamed(['state', 'lut0'], ['code0'], ['state_next', 'each'])));
  expect(files.report.renamings).toEqual([]);
  expect(readFileSync(files.path('.rtl.v'), 'utf8')).toContain('case (state_1)');
});

describe.skipIf(lacks(...SIMULATORS))('hostile names pass every tool', () => {
  test.each(['m', '2 way-switch', 'module', 'clk', 'state', 'a__b'].map((name, seed) => [name, seed]))(
    'in %s',
    (name, seed) => {
      // Over three seeds, each name is once an input, an output and a state.
      const names = new Random(Math.floor(seed / 3)).shuffled(HOSTILE);
      const [inputs, outputs, states] = [0, 1, 2].map((role) => names.filter((_, i) => (i + seed) % 3 === role));
      const options = { enable: seed % 2 === 0, registerOutputs: seed >= 3, safe: seed >= 3 };
      expectClean(written(plainDesign(machineNamed(inputs, outputs, states), options), name));
    },
  );
});
