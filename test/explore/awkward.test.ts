import { expect, test } from 'vitest';
import { prove } from '../../core/circuit/prove.ts';
import { withRestingOutputs } from '../../core/circuit/resting-outputs.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import { designFiles } from '../../core/explore/files.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { circuitOf } from '../../core/explore/realisation.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { binaryCode } from '../../core/encoding/plain.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { firstNetwork } from '../../core/logic/first-network/first-network.ts';
import { anneal, PLAIN_SETTINGS } from '../../core/logic/optimiser/anneal.ts';
import { Random } from '../../core/logic/random.ts';
import { registerCodes, tableOf } from '../../core/machine/table.ts';
import { resolveOptions } from '../../core/method.ts';
import { WHOLE_STRUCTURES } from '../../core/structures/structures.ts';
import { randomMachine } from '../support/random-machine.ts';

const QUICK = { asPublished: true, effort: 'low', target: 'lut4', maxBrams: 8 };
const kiss2 = (...rows) => readMachine(rows.join('\n'), 'test.kiss2').machine;

test.each(WHOLE_STRUCTURES.map(({ id }) => id))(
  'the registered outputs of %s rest as in the reset state',
  async (structure) => {
    const machine = kiss2('.i 2', '.o 4', '0- a a 1011', '1- a b 1011', '-0 b c 0110', '-1 b a 1001', '-- c a 0111');
    const { circuit } = await synthesize(machine, { ...QUICK, structure, registerOutputs: true });
    expect(new CircuitRun(circuit).step('00').slice(0, 4)).toBe('1011');
  },
);

test('any resting word can be given to a circuit, and only the cycle after reset changes', async () => {
  const random = new Random(1);
  const doubled = ({ outputs, ...row }) => ({ ...row, outputs: `${outputs}${outputs[0]}1` });
  for (const [seed, structure] of ['luts', 'py', 'pay0', 'rom', 'fuzzy', 'template-mux'].entries()) {
    const { transitions } = randomMachine(seed, { outputs: 3 });
    const machine = { ...randomMachine(seed, { outputs: 5 }), transitions: transitions.map(doubled) };
    const { circuit } = await synthesize(machine, { ...QUICK, structure, registerOutputs: true });
    for (let trial = 0; trial < 8; trial++) {
      const word = binaryCode(random.below(32), 5);
      const rested = withRestingOutputs(circuit, word);
      expect(new CircuitRun(rested).step('101')).toBe(word);
      expect(prove(machine, rested).proven).toBe(true);
    }
  }
});

test('safe mode takes a reset code that has free bits', async () => {
  const machine = kiss2(
    ...['.i 6', '.o 1', '-0---- s0 s1 -', '--00-- s1 s2 -', '---00- s2 s3 1', '1---1- s2 s2 1', '-0-00- s3 s4 -'],
    ...['-0-01- s3 s0 -', '--01-- s3 * -', '--11-- s3 * -', '-0---- s4 s0 0', '011--- s4 s3 0', '111--- s4 * 0'],
  );
  const options = { target: 'xc7', goal: 'speed', encoding: 'secode', mapping: 'products', seed: 1720431089 };
  const { codes } = await synthesize(machine, { ...options, asPublished: true, effort: 'low', safe: true });
  expect(codes[0][0]).toContain('-');
});

test('the optimiser recodes a table with states that no row reaches', () => {
  for (let seed = 0; seed < 20; seed++) {
    const ring = randomMachine(seed, { states: 8, gaps: 0.2 });
    const machine = { ...ring, transitions: ring.transitions.map((row) => ({ ...row, to: row.to % 5 })) };
    const table = tableOf(machine);
    const codes = registerCodes(machine.states.map((_, state) => binaryCode(state, 3)));
    const first = firstNetwork(table, codes, { lutInputs: 4, coverRows: Infinity, shallow: false });
    const settings = { ...PLAIN_SETTINGS, lutInputs: 4, keepCodes: false, seed, work: 8e6, temperatures: [0.5, 0.1] };
    const { network } = anneal(table, first, settings).last;
    expect(network.registers.filter(({ code }) => code.includes(0))).toEqual([]);
    expect(prove(machine, circuitOf(machine, network, resolveOptions(SYNTH_OPTIONS, {}))).proven).toBe(true);
  }
});

test('a machine that is named like a primitive gets another module name, and a port does not', async () => {
  const machine = { ...randomMachine(1, { outputs: 1 }), outputs: [{ name: 'LUT4' }] };
  const { files, report } = designFiles(await synthesize(machine, { ...QUICK, target: 'ice40' }), 'SB_LUT4');
  expect(report.renamings).toMatchObject([{ language: 'verilog', kind: 'top', from: 'SB_LUT4', to: 'SB_LUT4_1' }]);
  expect(files.find(({ name }) => name === 'SB_LUT4.ice40.v').text).toContain('module SB_LUT4_1');
});

test("the designer's names do not reach memory images, and stay inside the comments of a .pla", async () => {
  const name = '=evil\n.e\r;';
  const plain = randomMachine(2, { inputs: 1, outputs: 1 });
  const states = plain.states.map((_, i) => ({ name: name + i }));
  const machine = { ...plain, name, states, inputs: [{ name }], outputs: [{ name: `${name}y` }] };
  for (const [structure, ending] of [
    ['rom', /\.(coe|mif|mem|hex)$/],
    ['pla-frames', /\.pla$/],
  ]) {
    const { files } = designFiles(await synthesize(machine, { ...QUICK, structure }), 'top');
    const lines = files.filter((file) => ending.test(file.name)).flatMap(({ text }) => text.split(/[\r\n]/));
    expect(lines.length).toBeGreaterThan(4);
    for (const line of lines) if (line.includes('evil')) expect(line).toMatch(/^# \w+ is =evil\?\.e\?;y?$/);
  }
});
