import { expect, test } from 'vitest';
import { synthesize } from '../../../core/explore/synthesize.ts';
import { codeValues, inputValues, outputValues } from '../../../core/logic/first-network/row-values.ts';
import { informationNetwork } from '../../../core/logic/information/information-network.ts';
import { InformationSet, demandOf, similarity } from '../../../core/logic/information/information-set.ts';
import { ONE, ZERO, tableBit, ternary } from '../../../core/logic/network.ts';
import { PLAIN_ENCODERS, binaryCode } from '../../../core/encoding/plain.ts';
import { registerCodes, tableOf } from '../../../core/machine/table.ts';
import { randomMachine } from '../../support/random-machine.ts';

const signal = (text) => Uint8Array.from(text, ternary);
function listed(set) {
  const pairs = [];
  set.forEach((a, b) => pairs.push([a, b].sort().join('|')));
  return pairs.sort().join(' ');
}

// The SECODE thesis, figure 2.5; see docs/secode.md.
test("the information sets and measures of the thesis's example", () => {
  const [x1, x2, y] = ['0101---', '--0-101', '0101101'].map(signal);
  expect(listed(new InformationSet(demandOf(x1)))).toBe('0|1 0|3 1|2 2|3');
  expect(listed(new InformationSet(demandOf(y)))).toBe('0|1 0|3 0|4 0|6 1|2 1|5 2|3 2|4 2|6 3|5 4|5 5|6');
  expect([similarity(y, y), similarity(y, x1), similarity(x1, x2)]).toEqual([12, 4, 0]);
  expect(listed(new InformationSet(demandOf(y)).without([x1, x2]))).toBe('0|4 0|6 1|5 3|5');
});

// Figure 2.6 there: f1 and f2 together carry what f needs, and c alone tells 0 from 1.
test('a support has the unique information, and nothing redundant', () => {
  const [a, b, c, f1, f2, f] = ['00001111', '00110011', '01010101', '00000011', '01011111', '010-1100'].map(signal);
  const needed = new InformationSet(demandOf(f));
  expect(needed.support([a, b, c])).toEqual([0, 1, 2]);
  expect(needed.support([a, f1, f2])).toEqual([1, 2]);
  expect(() => needed.support([a, b])).toThrow(/cannot be told apart/);
});

/** The rows on which three-valued simulation does not give what the table wants. */
function wrongRows(table, codes, { luts, drivers, registers }) {
  const sources = [...inputValues(table), ...codeValues(table, codes, 'from')];
  const wanted = [...outputValues(table), ...codeValues(table, codes, 'to')];
  const roots = [...drivers, ...registers.map(({ next }) => next)];
  return [...table.rows.keys()].filter((row) => {
    const values = [ZERO, ONE, ...sources.map((source) => source[row])];
    for (const lut of luts) {
      let value = 0;
      for (let entry = 0; entry < 1 << lut.fanins.length; entry++)
        if (lut.fanins.every((fanin, at) => values[fanin] & ((entry >> at) & 1 ? ONE : ZERO)))
          value |= tableBit(lut, entry) ? ONE : ZERO;
      values.push(value);
    }
    return roots.some((root, at) => (values[root] & ~wanted[at][row]) !== 0);
  });
}

test.each([
  ['parity', (ones) => ones % 2, 3],
  ['conjunction', (ones) => Number(ones === 10), 3],
])('the %s of ten inputs takes the fewest 4-input LUTs', (_, valueOf, luts) => {
  const rows = Array.from({ length: 1024 }, (_, vector) => binaryCode(vector, 10)).map((when) => ({
    from: 0,
    when,
    to: 0,
    outputs: String(valueOf(when.replaceAll('0', '').length)),
  }));
  const table = { inputs: 10, outputs: 1, states: 1, reset: 0, rows };
  const { network } = informationNetwork(table, [], { lutInputs: 4, shallow: false });
  expect(network.luts).toHaveLength(luts);
  expect(wrongRows(table, [], network)).toEqual([]);
});

test('networks are right for any width, code and allowance of work', () => {
  let mixed = 0;
  for (let seed = 0; seed < 26; seed++) {
    const machine = randomMachine(seed, {
      states: 1 + seed,
      inputs: seed % 9,
      outputs: seed % 5,
      gaps: (seed % 2) * 0.3,
    });
    const table = tableOf(machine);
    const codes = registerCodes(PLAIN_ENCODERS[(seed >> 1) % 4].encode(machine));
    const lutInputs = 4 + (seed % 3);
    for (const work of [undefined, 200_000, 0]) {
      const { network, stubborn } = informationNetwork(table, codes, { lutInputs, shallow: seed % 7 === 0, work });
      expect(wrongRows(table, codes, network)).toEqual([]);
      expect(network.luts.filter(({ fanins }) => fanins.length > lutInputs)).toEqual([]);
      if (stubborn > 0 && stubborn < table.outputs + codes.length) mixed++;
    }
  }
  expect(mixed).toBeGreaterThan(5);
}, 60_000);

test.each(['binary', 'one-hot', 'johnson'])(
  '%s codes prove in safe mode and through the optimiser',
  async (encoding) => {
    const machine = randomMachine(4, { states: 7, inputs: 4, outputs: 3, gaps: 0.2 });
    const options = { encoding, mapping: 'information', target: 'lut4', effort: 'low', goal: 'area', safe: true };
    const first = await synthesize(machine, { ...options, asPublished: true });
    const searched = await synthesize(machine, options);
    expect(searched.cost.logicCells).toBeLessThanOrEqual(first.cost.logicCells);
  },
  60_000,
);

test('wide one-hot codes can be proved safe', async () => {
  const machine = randomMachine(3, { states: 60, inputs: 4, outputs: 3 });
  const options = { encoding: 'one-hot', mapping: 'information', goal: 'area', safe: true, asPublished: true };
  expect((await synthesize(machine, options)).states).toBe(60);
}, 60_000);
