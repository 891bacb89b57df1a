import { expect, test } from 'vitest';
import { Flow } from '../../bench/routing.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { targetCost } from '../../core/circuit/cost.ts';
import { lower } from '../../core/circuit/lower.ts';
import { findTarget } from '../../core/circuit/targets.ts';
import { designFiles } from '../../core/explore/files.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { Random } from '../../core/logic/random.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';
import { formatSummary } from '../../main/cli/summary.ts';
import { reprove } from '../../main/toolchains/reproof.ts';
import { findYosys } from '../../main/toolchains/yosys.ts';
import { lacks, scratchFolder } from '../support/oracles.ts';
import { randomMachine } from '../support/random-machine.ts';

const FAMILIES = ['ice40', 'ecp5', 'xc7', 'cyclone'];

/** One input (signal 2), then the registers. */
function circuitOf(registers, luts, drivers, clocking = {}) {
  const [inputs, outputs] = [unnamedPorts('x', 1), unnamedPorts('y', drivers.length)];
  const codeBits = registers.length;
  return {
    inputs,
    outputs,
    registers,
    codeBits,
    luts,
    drivers,
    latency: 0,
    clocking: { ...PLAIN_CLOCKING, ...clocking },
  };
}

/** Any signal may feed any pin: constants, inputs and registers too. */
function randomCircuit(random) {
  const luts = Array.from({ length: 4 }, (_, i) => {
    const fanins = Array.from({ length: 1 + random.below(3) }, () => random.below(7 + i));
    return { fanins, table: Array.from({ length: 1 << fanins.length }, () => random.pick('01')).join('') };
  });
  const registers = Array.from({ length: 4 }, () => ({ next: random.below(11), init: random.below(2) }));
  return circuitOf(registers, luts, [random.below(11), random.below(11), random.below(11)]);
}

function outputsOver({ registers, luts, drivers }, inputs) {
  let held = registers.map(({ init }) => init);
  return inputs.map((ports) => {
    const values = [0, 1, ...ports, ...held];
    for (const { fanins, table } of luts) values.push(+table[fanins.reduce((m, s, i) => m | (values[s] << i), 0)]);
    held = registers.map(({ next }) => values[next]);
    return drivers.map((driver) => values[driver]).join('');
  });
}

test.each(FAMILIES)('lowering for %s keeps the behaviour of random circuits', (id) => {
  const random = new Random(1);
  const target = findTarget(id);
  for (let round = 0; round < 300; round++) {
    const circuit = randomCircuit(random);
    const lowered = lower(circuit, target);
    const inputs = Array.from({ length: 12 }, () => [random.below(2)]);
    const withControls = inputs.map(([x]) => [x, 0, 1]);
    expect(outputsOver(lowered, withControls)).toEqual(outputsOver(circuit, inputs));
    expect(target.device.register.powersUpHigh || lowered.registers.every(({ init }) => init === 0)).toBe(true);
  }
});

const toggle = (init, clocking) => circuitOf([{ next: 4, init }], [{ fanins: [2, 3], table: '0110' }], [3], clocking);

test.each([
  ['plain', toggle(0), [3, 1, 1, 1]],
  ['an output straight from a register that starts at 1', toggle(1), [4, 1, 1, 2]],
  ['an active-low reset', toggle(0, { resetLevel: 'low' }), [4, 1, 2, 1]],
  ['an enable with a synchronous reset', toggle(0, { enable: true }), [4, 1, 1, 2]],
  ['an enable with an asynchronous reset', toggle(0, { enable: true, reset: 'async' }), [3, 1, 1, 1]],
])('counts the glue for %s', (_, circuit, cells) => {
  expect(FAMILIES.map((id) => targetCost(circuit, findTarget(id)).logicCells)).toEqual(cells);
});

test('estimates a clock only on a device, and only for paths between registers', () => {
  const estimate = (circuit, id) => targetCost(circuit, findTarget(id)).estimatedFmaxMHz;
  expect(estimate(toggle(0), 'lut4')).toBeUndefined();
  expect(estimate(circuitOf([{ next: 2, init: 0 }], [], [3]), 'ice40')).toBeNull();
  expect(estimate(toggle(0), 'ice40')).toBeGreaterThan(0);
});

test.skipIf(lacks('yosys', 'nextpnr-ice40')).each([
  [1, {}],
  [2, { resetLevel: 'low', enable: true }],
  [3, { reset: 'async', registerOutputs: true }],
])('nextpnr agrees with the estimates for machine %i with %j', async (seed, options) => {
  const design = await synthesize(randomMachine(seed), { target: 'ice40', effort: 'low', ...options });
  const { files, report } = designFiles(design, 'top');
  const { text } = files.find(({ name }) => name === 'top.ice40.v');
  const flow = new Flow(scratchFolder(), text, 'top', true);
  await flow.synthesise();
  const { cells, fmaxMHz } = await flow.route(1);
  expect(report.logicCells).toBe(cells);
  expect(Math.abs(report.estimatedFmaxMHz / fmaxMHz - 1)).toBeLessThan(0.25);
  expect(await reprove(design, text, await findYosys())).toMatchObject({ proven: true });
  const table = formatSummary([{ ...design, name: 'top' }]);
  expect(table).toMatch(new RegExp(`cells.*est\\. MHz.*\\ntop +\\d+ +${cells} .* ${report.estimatedFmaxMHz} `));
});
