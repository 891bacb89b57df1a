import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { and, equals, multiplex, or, xor } from '../../core/circuit/parts.ts';
import { Random } from '../../core/logic/random.ts';

const frame = { code: [], latency: 0, clocking: PLAIN_CLOCKING };
const bus = (name, width) => ({ name, range: { left: 0, right: width - 1 } });

/** Checks logic without registers on every input, as a function from number to number. */
function expectFunction(lutInputs, width, make, wanted) {
  const builder = new CircuitBuilder(lutInputs);
  const outputs = [make(builder, builder.inputs([bus('x', width)]))].flat();
  builder.outputs([bus('y', outputs.length)], outputs);
  const { luts, drivers } = builder.finish(frame);
  expect(luts.every(({ fanins }) => fanins.length <= lutInputs)).toBe(true);
  const inputs = Array.from({ length: 1 << width }, (_, input) => input);
  const results = inputs.map((input) => {
    const values = [0, 1, ...Array.from({ length: width }, (_, bit) => (input >> bit) & 1)];
    const numberOf = (signals) => signals.reduce((sum, signal, bit) => sum | (values[signal] << bit), 0);
    for (const { fanins, table } of luts) values.push(Number(table[numberOf(fanins)]));
    return numberOf(drivers);
  });
  expect(results).toEqual(inputs.map((input) => Number(wanted(input))));
}

describe.each([4, 5, 6])('parts in LUTs of %i inputs', (lutInputs) => {
  it('splits a wide function', () => {
    const random = new Random(lutInputs);
    const table = Array.from({ length: 512 }, () => random.pick('01')).join('');
    expectFunction(
      lutInputs,
      9,
      (builder, x) => builder.lut(x, table),
      (x) => table[x],
    );
  });

  it('joins and compares', () => {
    const parity = (x) => x.toString(2).replaceAll('0', '').length % 2;
    expectFunction(lutInputs, 8, and, (x) => x === 255);
    expectFunction(lutInputs, 8, or, (x) => x > 0);
    expectFunction(lutInputs, 8, xor, parity);
    expectFunction(
      lutInputs,
      8,
      (builder, x) => equals(builder, x, 150),
      (x) => x === 150,
    );
  });

  it('selects', () => {
    const make = (builder, x) => multiplex(builder, x.slice(0, 3), x.slice(3));
    expectFunction(lutInputs, 11, make, (x) => (x >> (3 + (x & 7))) & 1);
  });
});

describe('finishing a circuit', () => {
  it('closes a loop through block RAM, puts own ports last and drops what is not read', () => {
    const builder = new CircuitBuilder(4);
    const [write] = builder.inputs([{ name: 'we' }], true);
    const [go] = builder.inputs([{ name: 'go' }]);
    const state = builder.later(1);
    builder.register(builder.lut([go, write], '0110'));
    const port = { enable: write, address: [0, 1], data: [go, go] };
    const words = ['00', '10', '01'];
    const data = builder.memory({ name: 'next', address: [go, ...state], words, block: { init: '01' }, write: port });
    builder.connect(state, [data[1]]);
    builder.outputs([{ name: 'y' }], [data[0]]);
    expect(builder.finish({ ...frame, code: state })).toMatchObject({
      inputs: [{ name: 'go' }, { name: 'we' }],
      ownPorts: { inputs: 1, outputs: 0 },
      registers: [
        { next: 7, init: 1 },
        { next: 6, init: 0 },
      ],
      luts: [
        { fanins: [2, 4], table: '0100' },
        { fanins: [2, 4], table: '0010' },
      ],
      drivers: [5],
      memories: [{ bits: [6, 7], registers: [1, 0], write: { enable: 3, address: [0, 1], data: [2, 2] } }],
    });
  });

  it('refuses a loop without a register, and a wire without a source', () => {
    const builder = new CircuitBuilder(4);
    const wires = builder.later(1);
    expect(() => builder.finish(frame)).toThrow('never connected');
    builder.connect(wires, [builder.lut(wires, '10')]);
    expect(() => builder.finish(frame)).toThrow('depends on itself');
  });
});
