import { expect, test } from 'vitest';
import { designFiles } from '../../core/explore/files.ts';
import { plainDesign } from '../hdl/support.ts';
import { randomMachine } from '../support/random-machine.ts';

const machine = {
  ...randomMachine(0),
  name: 'door',
  file: '/home/me/door.fsm',
  inputs: [{ name: 'key', range: { left: 1, right: 0 } }, { name: 'push' }],
  outputs: [{ name: 'open' }],
  states: [{ name: 'SHUT' }, { name: 'AJAR' }],
  transitions: [
    { from: 0, when: '100', to: 1, outputs: '0' },
    { from: 0, when: '101', to: 1, outputs: '0' },
    { from: 1, when: '--1', to: 0, outputs: '1' },
    { from: 1, when: '--0', to: 1, outputs: '1' },
  ],
};
const design = plainDesign(machine);

test('a design has eight files, and a report that is one of them', () => {
  const { files, report } = designFiles(design);
  const endings = ['.v', '.vhd', '.rtl.v', '.rtl.vhd', '_tb.v', '_tb.vhd', '.blif', '.report.json'];
  expect(files.map(({ name }) => name)).toEqual(endings.map((ending) => `door${ending}`));
  expect(JSON.parse(files[7].text)).toEqual(report);
  expect(report).toMatchObject({
    ...design.cost,
    formatVersion: 1,
    brams: 0,
    memoryBits: 0,
    latency: 0,
    states: 2,
    encoding: 'auto',
    start: 'one-hot',
    proven: true,
    options: design.options,
    codes: [
      { state: 'SHUT', codes: ['10'] },
      { state: 'AJAR', codes: ['01'] },
    ],
    renamings: [{ language: 'vhdl', kind: 'output', from: 'open', to: 'open_1', reason: 'is a VHDL keyword' }],
  });
});

test("the bytes depend neither on the source's path nor on the order of the options", () => {
  const options = Object.fromEntries(Object.entries(design.options).reverse());
  expect(designFiles({ ...design, options, machine: { ...machine, file: 'door.fsm' } })).toEqual(designFiles(design));
});

test('the RTL compares buses, merges rows and states a Moore output once', () => {
  const [verilog, vhdl] = designFiles(design)
    .files.slice(2)
    .map(({ text }) => text.replace(/\s+/g, ' '));
  expect(verilog).toContain("SHUT: begin if (key == 2'b10) begin state_next = AJAR; end end");
  expect(verilog).toContain("AJAR: begin open = 1'b1; if (push) begin state_next = SHUT; end end");
  expect(vhdl).toContain(`when SHUT => if key = "10" then state_next <= AJAR; end if; when AJAR => open_1 <= '1';`);
});
