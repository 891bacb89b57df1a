import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { targetCost } from '../../core/circuit/cost.ts';
import { findTarget } from '../../core/circuit/targets.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { columnCount, rowsByState } from '../../core/machine/machine.ts';
import { plainDesign } from '../hdl/support.ts';

const bits = (value, width) => Array.from({ length: width }, (_, bit) => (value >> bit) & 1).join('');

/**
 * A machine of up to four states in one block, with a write port and an own output. `enable` and `output` make the
 * write enable and the first output from the builder, the port's `load` input, and the usual signal.
 */
export function romCircuit(machine, { clocking = {}, enable = (_, load) => load, output = (_, __, y) => y } = {}) {
  const builder = new CircuitBuilder(4);
  const x = builder.inputs(machine.inputs);
  const [load, value] = builder.inputs([{ name: 'load' }, { name: 'value' }], true);
  const state = builder.later(2);
  const width = 2 + columnCount(machine.outputs);
  const words = Array.from({ length: 4 << x.length }, (_, address) => {
    const row = rowsByState(machine)[address % 4]?.find(({ when }) => cubeContains(when, bits(address >> 2, x.length)));
    return row ? bits(row.to, 2) + row.outputs : '0'.repeat(width);
  });
  const address = [...state, ...x];
  const write = { enable: enable(builder, load, x), address, data: new Array(width).fill(value) };
  const data = builder.memory({ name: 'table', address, words, block: { init: bits(machine.reset, 2) }, write });
  builder.connect(state, data.slice(0, 2));
  builder.outputs(machine.outputs, [output(builder, load, data[2], x), ...data.slice(3)]);
  builder.outputs([{ name: 'echo' }], [value], true);
  return builder.finish({ code: data.slice(0, 2), latency: 1, clocking: { ...PLAIN_CLOCKING, ...clocking } });
}

export function romDesign(machine, target, clocking = {}) {
  const circuit = romCircuit(machine, { clocking });
  const codes = machine.states.map((_, state) => [bits(state, 2)]);
  return {
    ...plainDesign(machine, { target, ...clocking }),
    circuit,
    codes,
    cost: targetCost(circuit, findTarget(target)),
  };
}
