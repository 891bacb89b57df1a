import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { podemForBlif } from '../../core/accelerators/podem/blif.ts';
import { Random } from '../../core/logic/random.ts';
import { lacks, run, scratchFolder } from '../support/oracles.ts';
import { onModel, replay } from '../support/replay.ts';

const solve = (text, output) => onModel(podemForBlif(text, 'c.blif', output));

/** A circuit over five inputs, with constants and covers of both values, and its output's truth table. */
function randomCircuit(seed) {
  const random = new Random(seed);
  const tables = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
  const lines = ['.inputs n0 n1 n2 n3 n4', '.outputs n14'];
  while (tables.length < 15) {
    const fanins = Array.from({ length: random.chance(0.05) ? 0 : 1 + random.below(4) }, () =>
      random.below(tables.length),
    );
    const cubes = Array.from({ length: random.below(12) && 1 + random.below(3) }, () =>
      fanins.map(() => random.pick('01-01')).join(''),
    );
    const value = cubes.length > 0 ? random.below(2) : 1;
    const term = (cube) =>
      fanins.reduce((all, net, at) => all & { 0: ~tables[net], 1: tables[net], '-': -1 }[cube[at]], -1);
    lines.push(`.names ${[...fanins, tables.length].map((net) => `n${net}`).join(' ')}`);
    lines.push(...cubes.map((cube) => `${cube} ${value}`));
    tables.push(cubes.reduce((any, cube) => any | term(cube), 0) ^ (value - 1));
  }
  return { text: lines.join('\n'), table: tables[14] };
}

it('agrees with the truth tables of random circuits', async () => {
  for (let seed = 0; seed < 300; seed++) {
    const { text, table } = randomCircuit(seed);
    const { answer, inputs } = await solve(text);
    expect(answer).toBe(table === 0 ? 'unsat' : 'sat');
    if (inputs) expect((table >> parseInt(Object.values(inputs).reverse().join(''), 2)) & 1).toBe(1);
  }
});

it.skipIf(lacks('yosys', 'iverilog', 'ghdl'))('factors with a multiplier from Yosys, in the RTL too', async () => {
  const cwd = scratchFolder();
  const source = `module m(input [3:0] a, b, output composite, prime);
    wire [7:0] product = a * b;
    assign composite = product == 143, prime = product == 67;
  endmodule`;
  writeFileSync(join(cwd, 'm.v'), source);
  const { stdout } = run('yosys', ['-q', '-p', 'read_verilog m.v; proc; techmap; opt; write_blif -'], { cwd });
  const { inputs } = await solve(stdout);
  const number = (name) => [0, 1, 2, 3].reduce((sum, bit) => sum + (inputs[`${name}[${bit}]`] << bit), 0);
  expect(number('a') * number('b')).toBe(143);
  for (const [output, answer, language] of [
    ['composite', 'sat', 'vhdl'],
    ['prime', 'unsat', 'verilog'],
  ]) {
    const accelerator = podemForBlif(stdout, 'm.blif', output);
    const outcome = await onModel(accelerator);
    expect(outcome.answer).toBe(answer);
    expect(replay(accelerator.rtl(), outcome, language)).toContain('PASS');
  }
});

it.skipIf(lacks('iverilog')).each([
  ['one', 'sat'],
  ['zero', 'unsat'],
  ['__proto__', 'sat'],
])('takes the output %s, which has no gates to speak of', async (output, answer) => {
  const text = '.inputs __proto__ idle\n.outputs one zero __proto__\n.names one\n1\n.names zero\n';
  const accelerator = podemForBlif(text, 'c.blif', output);
  const outcome = await onModel(accelerator);
  expect(outcome.answer).toBe(answer);
  expect(Object.keys(outcome.inputs ?? {})).toEqual(answer === 'sat' ? ['__proto__', 'idle'] : []);
  expect(replay(accelerator.rtl(), outcome)).toContain('PASS');
});

it('checks what the hardware answers', async () => {
  const [wanted, other] = ['11', '10'].map((cube) =>
    podemForBlif(`.inputs a b\n.outputs y\n.names a b y\n${cube} 1`, ''),
  );
  await expect(onModel({ ...wanted, model: other.model })).rejects.toThrow('do not set "y" to 1');
});

it('refuses latches, and outputs that are not there', () => {
  expect(() => solve('.inputs a\n.outputs q\n.latch a q 0')).toThrow('c.blif:3:10: error: "q" is a latch');
  expect(() => solve('.inputs a')).toThrow('c.blif:1:1: error: the circuit has no output');
  expect(() => solve('.inputs a b\n.outputs a b', 'c')).toThrow("unknown output 'c'; choose one of a, b");
});
