import { expect, test } from 'vitest';
import { confusedRows, inputValues, outputValues } from '../../core/logic/first-network/row-values.ts';
import { Stages } from '../../core/logic/first-network/stages.ts';

// The outputs are x0 AND x1, and x0 XOR x1; x2 repeats the first of them.
const rows = ['000 00', '010 01', '100 01', '111 10'].map((row) => ({
  from: 0,
  to: 0,
  when: row.slice(0, 3),
  outputs: row.slice(4),
}));
const table = { inputs: 3, outputs: 2, states: 1, reset: 0, rows };
const [both, either] = outputValues(table);

test('a block reads only what it is given, though another signal would serve better', () => {
  const stages = new Stages(table, [], 4);
  const data = stages.inputs.slice(0, 2);
  const { network } = stages.finish(stages.add('and', { selects: [], data }, [both]), []);
  expect(network.luts).toEqual([{ fanins: data, low: 0b1000, high: 0 }]);
  expect(stages.readBy('and', stages.inputs)).toEqual(data);
});

test('a block that is given too little is refused', () => {
  const stages = new Stages(table, [], 4);
  expect(() => stages.add('xor', { selects: [], data: stages.inputs.slice(1) }, [either])).toThrow(/told apart/);
});

test('later blocks read earlier ones, and LUTs that nothing reads go', () => {
  const stages = new Stages(table, [], 4);
  const [, early] = stages.add('first', { selects: [], data: stages.inputs.slice(0, 2) }, [both, either]);
  const inverse = either.map((value) => value ^ 3);
  const { network, lutsIn } = stages.finish(stages.add('second', { selects: [early], data: [] }, [inverse]), []);
  expect([lutsIn('first'), lutsIn('second')]).toEqual([1, 1]);
  expect([network.luts[1], network.drivers]).toEqual([{ fanins: [5], low: 0b01, high: 0 }, [6]]);
});

test('rows are confused where no given variable parts them', () => {
  expect(confusedRows(inputValues(table).slice(1), [either])).toEqual([0, 2]);
  expect(confusedRows(inputValues(table).slice(0, 2), [both, either])).toBeUndefined();
});
