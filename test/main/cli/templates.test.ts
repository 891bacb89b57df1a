import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, workplace } from './cli.ts';

const ring = (states) =>
  `.i 1\n.o 1\n${Array.from({ length: states }, (_, i) => `- s${i} s${(i + 1) % states} ${+(i === 0)}\n`).join('')}`;
const RINGS = Object.fromEntries([2, 4, 5].map((states) => [`ring${states}.kiss2`, ring(states)]));

test('a template is sized and programmed, and a misfit is told its limit', () => {
  const { fsmforge, read } = workplace(RINGS);
  const [sized] = jsonLines(fsmforge('template', 'ring4.kiss2', '--kind', 'template-mux', '--name', 't', '--json'));
  expect(sized).toMatchObject({
    ok: true,
    sizes: { codeBits: 2 },
    files: expect.arrayContaining([join('out', 't.v')]),
  });
  const programmed = fsmforge('program', 'ring5.kiss2', 'ring2.kiss2', '--template', 'out/t.template.json', '--json');
  expect(programmed.status).toBe(1);
  expect(programmed.stderr).toMatch(/ring5.kiss2:1:1: error: states: it needs 5.* room for 4; that is 1 too many/);
  expect(jsonLines(programmed)).toMatchObject([{ ok: false }, { ok: true, proven: true, writes: 4 }]);
  expect(read('out/ring2.STRAM.hex')).toBe('3\n0\n0\n0\n');
});

test('without a template, program sizes one; with one, it takes no sizes', () => {
  const { fsmforge } = workplace(RINGS);
  const lines = jsonLines(fsmforge('program', 'ring5.kiss2', 'ring2.kiss2', '--json'));
  expect(lines.map(({ name }) => name)).toEqual(['controller', 'ring5', 'ring2']);
  expect(fsmforge('program', 'ring4.kiss2', '--template', 'out/controller.template.json', '--states', '9').status).toBe(
    2,
  );
});
