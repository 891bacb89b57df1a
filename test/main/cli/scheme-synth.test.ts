import { expect, test } from 'vitest';
import { RELOADABLE, TREE } from '../../hierarchy/design/support.ts';
import { DETECTOR, jsonLines, workplace } from './cli.ts';

const QUICK = ['--as-published', '--jobs', '1'];

test('synth builds a graph-scheme beside a machine', () => {
  const { fsmforge, list } = workplace({ 'tree.fsm': TREE, 'flat.kiss2': DETECTOR });
  const { status, stdout } = fsmforge('synth', 'tree.fsm', 'flat.kiss2', '--explain', ...QUICK);
  expect(status).toBe(0);
  expect(stdout).toMatch(/tree: Return states[^]*vs binary[^]*tree +return-stack +mealy +3 x 2/);
  expect(list('out')).toEqual(expect.arrayContaining(['tree.v', 'tree_tb.vhd', 'tree.report.json', 'flat.v']));
});

test('--reload writes the load sequence of another body, and refuses any other change', () => {
  const files = { 'a.fsm': RELOADABLE, 'b.fsm': RELOADABLE.replace('while a', 'while b'), 'tree.fsm': TREE };
  const { fsmforge, read } = workplace(files);
  const [line] = jsonLines(fsmforge('synth', 'a.fsm', '--reload', 'b.fsm', '--json', ...QUICK));
  expect(line.reloads).toMatchObject([{ name: 'b', proof: { method: 'stack-induction' } }]);
  expect(read('out/a.b.body.load.hex')).not.toBe(read('out/a.body.load.hex'));
  expect(fsmforge('synth', 'a.fsm', '--reload', 'tree.fsm')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/tree.fsm:1:1: .*differs/),
  });
});

test('explore compares the models, and writes the front', () => {
  const { fsmforge, list } = workplace({ 'tree.fsm': TREE });
  const [{ front, entries }] = jsonLines(fsmforge('explore', 'tree.fsm', '--json', '--out', 'o', ...QUICK));
  expect(
    entries.filter(({ logicCells, cyclesPerOperation }) => logicCells > 0 && cyclesPerOperation >= 1),
  ).toHaveLength(6);
  expect(list('o')).toEqual(front.map(({ model, marking }) => `${model}-${marking}`).sort());
});

test('a stack machine leaves no file of an earlier flat design, and is exported for a toolchain', () => {
  const { fsmforge, list, read } = workplace({ 'tree.fsm': TREE, 'tree.kiss2': DETECTOR });
  fsmforge('synth', 'tree.kiss2', ...QUICK);
  expect(list('out')).toContain('tree.rtl.v');
  fsmforge('synth', 'tree.fsm', ...QUICK);
  expect(list('out')).not.toContain('tree.rtl.v');

  const flow = ['implement', 'tree.fsm', '--export', '--toolchain', 'nextpnr-ice40', ...QUICK];
  expect(fsmforge(...flow).status).toBe(0);
  expect(read('out/tree.nextpnr-ice40/design.v')).toMatch(/overflow[^]*SB_LUT4/);
  expect(fsmforge(...flow, '--compare')).toMatchObject({ status: 2, stderr: expect.stringContaining('no textbook') });
});
