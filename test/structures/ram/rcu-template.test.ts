import { expect, test } from 'vitest';
import { readMachine } from '../../../core/formats/formats.ts';
import { programTemplate } from '../../../core/programming/program.ts';
import { sizeTemplate } from '../../../core/programming/size.ts';
import { kindOf } from '../../../core/programming/template.ts';
import { memoryBits } from '../../../core/structures/templates/kind.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { asMoore, CONTROL_UNIT } from './examples.ts';

test("a template with the paper's limits has 7168 bits a bank, and runs its example", () => {
  const options = { kind: 'rcu', inputs: 5, outputs: 32, states: 128, headroom: 100 };
  const template = sizeTemplate([CONTROL_UNIT], options);
  expect(memoryBits(kindOf(template), template.sizes)).toBe(7168);
  expect(programTemplate(CONTROL_UNIT, template).load).toHaveLength(3 * 128 + 256);
});

test.each([0, 1, 2, 3, 4, 5])('every machine that a template was sized for is proved on it (%i)', (seed) => {
  const machines = [1, 3, 6].map((states) => randomMachine(seed + states, { states, gaps: seed % 3 ? 0.2 : 0 }));
  const given = seed % 2 ? machines : machines.map(asMoore);
  const template = sizeTemplate(given, { kind: 'rcu', maxBrams: seed % 3 });
  expect(template.sizes.mealyOutputs).toBe(seed % 2 ? 2 : 0);
  for (const machine of given) expect(programTemplate(machine, template).codes[machine.reset][0]).toMatch(/^0+$/);
});

test('a machine that does not fit is told by how much', () => {
  const small = readMachine('0 x0 1\n0 nx0 0\n1 0 y0\n', 'small.rcu').machine;
  const template = sizeTemplate([small], { kind: 'rcu', inputs: 2, outputs: 8 });
  expect(() => programTemplate(CONTROL_UNIT, template)).toThrow(
    /code bits: it needs 4.* room for 2[^]*branch: it needs 3/,
  );
});
