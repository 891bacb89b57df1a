import { expect, test } from 'vitest';
import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { prove, proveSafe } from '../../core/circuit/prove.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import { readMachine } from '../../core/formats/formats.ts';

const kiss2 = (...rows) => readMachine(['.i 1', '.o 1', ...rows].join('\n'), 'test.kiss2').machine;
const ECHO = kiss2('0 a a 0', '1 a a 1');
const DELAY = kiss2('0 first low -', '1 first high -', '0 low low 0', '1 low high 0', '0 high low 1', '1 high high 1');

/** `output` gets the input, and the input of the last enabled cycle and of the last cycle. */
function circuitOf(latency, output, enable = true) {
  const builder = new CircuitBuilder(4);
  const [x] = builder.inputs(ECHO.inputs);
  builder.outputs(ECHO.outputs, [output(builder, x, builder.register(x), builder.register(x, 0, true))]);
  return builder.finish({ code: [], latency, clocking: { ...PLAIN_CLOCKING, enable } });
}

test.each([
  [0, DELAY],
  [1, ECHO],
])('at latency %i, an output that runs on while the enable is low is refuted', (latency, machine) => {
  const drifting = (_, __, ___, free) => free;
  expect(prove(machine, circuitOf(latency, drifting, false)).proven).toBe(true);
  const circuit = circuitOf(latency, drifting);
  const { proven, inputs, enables, states, wanted } = prove(machine, circuit);
  expect([proven, enables.slice(0, 2), states.length]).toEqual([false, [true, false], 3]);
  const run = new CircuitRun(circuit);
  expect(inputs.map((vector, i) => run.step(vector, { enable: enables[i] })).at(-1)).toBe(`${1 - wanted}`);
});

test.each([
  [0, DELAY],
  [1, ECHO],
])('at latency %i, free-running registers that do no harm are proved', (latency, machine) => {
  // Two copies of one register agree from the first clock edge on, and `started` is 0 until then.
  const harmless = (builder, x, held, free) => {
    const [twin, started] = [builder.register(x, 0, true), builder.register(1)];
    return builder.lut([held, builder.lut([free, twin, started], '00000110')], '0110');
  };
  const circuit = circuitOf(latency, harmless);
  expect(prove(machine, circuit).proven).toBe(true);
  expect(proveSafe(circuit, ['']).proven).toBe(true);
});

test('the last output before a free next state is checked too', () => {
  const once = kiss2('0 a * 0', '1 a * 1');
  const verdict = prove(
    once,
    circuitOf(1, (_, __, ___, free) => free),
  );
  expect(verdict).toMatchObject({ proven: false, states: ['a', '*', '*'] });
});
