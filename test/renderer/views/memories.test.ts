import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { designFiles } from '../../../core/explore/files.ts';
import { synthesize } from '../../../core/explore/synthesize.ts';
import { readMachine } from '../../../core/formats/formats.ts';
import { cubeContains } from '../../../core/logic/cube.ts';
import { columnNames } from '../../../core/machine/machine.ts';
import { frontPlot, frontTable } from '../../../renderer/views/explore/tables.ts';
import { describeFiles } from '../../../renderer/views/hdl/files.ts';
import { fuzzyCodesOf, groupsAt, groupsOf } from '../../../renderer/views/map/ram-codes.ts';
import { designSheets, memoryTable } from '../../../renderer/views/memory/design-sheets.ts';
import { densities, parseAddress, sheetOfWords, wordText } from '../../../renderer/views/memory/sheet.ts';
import { Netlist } from '../../../renderer/views/report/netlist.ts';
import { layOutSchematic } from '../../../renderer/views/report/schematic-layout.ts';
import { overviewScope } from '../../../renderer/views/report/schematic-scope.ts';
import { projectTable } from '../../../renderer/views/report/tables.ts';

const { machine } = readMachine(readFileSync('resources/examples/uart_rx.fsm', 'utf8'), 'uart_rx.fsm');
const designOf = (structure, target = 'lut4') =>
  synthesize(machine, { structure, target, maxBrams: 2, effort: 'low', asPublished: true });

test.each([
  ['pay', 'lut4'],
  ['rcu', 'xc7'],
  ['rom', 'ice40'],
  ['template-mixed', 'lut6'],
])('under %s on %s the schematic has the reported cost, and one box for a memory', async (structure, target) => {
  const design = await designOf(structure, target);
  const netlist = new Netlist(design.circuit, target);
  const { parts } = layOutSchematic(netlist, overviewScope(netlist));
  expect(parts.filter(({ kind }) => kind === 'lut')).toHaveLength(design.cost.luts);
  expect(netlist.criticalPath.length - 1).toBe(design.cost.depth);
  const inBlocks = design.circuit.memories.filter(({ registers }) => registers).map(({ name }) => name);
  expect(parts.flatMap(({ memory }) => memory?.name ?? []).sort()).toEqual(inBlocks.sort());
  expect(memoryTable(design).rows.reduce((sum, { cells }) => sum + cells[5], 0)).toBe(design.cost.brams);

  const { files } = describeFiles(designFiles(design).files);
  expect(new Set(files.map(({ kind }) => kind.ending)).size).toBe(files.length);
  const images = files.filter(({ name }) => name.endsWith('.hex')).map(({ text }) => text.trim().split('\n'));
  designSheets(design).forEach((sheet, at) =>
    expect(images[at].map((_, word) => wordText(sheet, word, 'hex'))).toEqual(images[at]),
  );
});

test('the named bits of a ROM read as the transitions of its machine', async () => {
  const [sheet] = designSheets(await designOf('rom'));
  const [inputs, outputs] = [columnNames(machine.inputs), columnNames(machine.outputs)];
  for (const { from, to, when, outputs: gives } of machine.transitions) {
    const words = [...Array(sheet.columns[0].length).keys()].filter((word) => {
      const values = inputs.map((name) => (word >> sheet.addressNames.indexOf(name)) & 1).join('');
      return sheet.stateAt(word) === machine.states[from].name && cubeContains(when, values);
    });
    expect(words).not.toEqual([]);
    for (const word of words) {
      expect(sheet.nextStateAt(word)).toBe(machine.states[to].name);
      const read = outputs.map((name) => sheet.columns[sheet.dataNames.indexOf(name)][word]);
      expect(cubeContains(gives, read.join(''))).toBe(true);
    }
  }
});

test('a fuzzy code holds its stored one, and each code of a template lies in one group', async () => {
  const fuzzy = await designOf('fuzzy');
  fuzzyCodesOf(machine, fuzzy).forEach(([cube], state) => {
    expect(cube).toContain('-');
    expect(cubeContains(cube, fuzzy.codes[state][0])).toBe(true);
  });
  const mixed = await designOf('template-mixed');
  const groups = groupsOf(machine, mixed);
  expect(fuzzyCodesOf(machine, mixed)).toBeUndefined();
  mixed.codes.forEach((codes, state) =>
    codes.forEach((code) => expect(groupsAt(groups, code, [state])).toHaveLength(1)),
  );
});

test('addresses are read in the shown radix, and the bitmap averages words', () => {
  const sheet = sheetOfWords('m', [...Array(8).fill('10'), ...Array(8).fill('11')]);
  expect(['11', '0b', '0xf', '', '-1'].map((text) => parseAddress(sheet, text, 'hex'))).toEqual([
    undefined,
    11,
    15,
    undefined,
    undefined,
  ]);
  expect(['1_1', '0b10', '0xf', '2'].map((text) => parseAddress(sheet, text, 'binary'))).toEqual([3, 2, 15, undefined]);
  expect([...densities(sheet, 1)]).toEqual([1, 0.5]);
});

test('blocks and latency show in the front and in the totals', () => {
  const runOf = (id, luts, more) => ({
    id,
    status: 'done',
    options: { target: 'lut4' },
    result: { logicCells: luts, luts, ffs: 0, depth: 2, brams: 0, memoryBits: 0, states: 4, ...more },
  });
  const front = [runOf(1, 9), runOf(2, 3, { brams: 2, latency: 1 }), runOf(3, 1, { brams: 3, latency: 1 })];
  expect(frontPlot(front, 'brams').points.slice(0, 2)).toMatchObject([
    { x: 0, y: 9, note: undefined },
    { x: 2, y: 3, note: 'latency 1' },
  ]);
  const under = ({ columns }, cells) =>
    ['Blocks', 'Latency'].flatMap((title) => cells[columns.findIndex((one) => one.title === title)] ?? []);
  expect(under(frontTable(front), frontTable(front).rows[1].cells)).toEqual([2, 1]);
  const totals = projectTable({ machines: front.map((latest) => ({ latest })) });
  expect(under(totals, totals.total)).toEqual([5, 1]);
});
