import { describe, expect, test } from 'vitest';
import { compareWithInterpreter, variedCase } from '../../../bench/scheme-comparison.ts';
import { SchemeDesignRun } from '../../../core/hierarchy/design/run.ts';
import { generateScheme } from '../../../core/hierarchy/generate.ts';
import { ADAPTIVE, build, MODELS, STORAGES, TREE } from '../design/support.ts';

function simulateSchemeDesign(design, stimuli) {
  const run = new SchemeDesignRun(design);
  return stimuli.map((stimulus) => run.step(stimulus));
}

const held = (design, inputs, cycles) => simulateSchemeDesign(design, Array(cycles).fill({ inputs }));

describe.each(MODELS)('%s', (structure) => {
  test("gives the interpreter's operations on random schemes", async () => {
    let overflows = 0;
    for (let seed = 1; seed <= 24; seed++) {
      const { shape, options } = variedCase(seed);
      const design = await build(generateScheme(shape), { ...options, structure });
      const comparison = compareWithInterpreter(design, 80, seed);
      expect(comparison.difference, `seed ${seed}`).toBeUndefined();
      overflows += comparison.overflows;
    }
    expect(overflows).toBeGreaterThan(0);
  });

  test.each(STORAGES)('halts when its stack in %s overflows, until a reset', async (stack) => {
    const design = await build(TREE, { structure, stack, stackDepth: 4 });
    const stimuli = [...Array(60).fill({ inputs: '10' }), { inputs: '00', reset: true }, { inputs: '00' }];
    const cycles = simulateSchemeDesign(design, stimuli);
    const first = cycles.findIndex(({ overflow }) => overflow);
    expect(cycles.slice(0, first).filter(({ outputs }) => outputs === '100')).toHaveLength(4);
    expect(cycles.slice(first, -1).every(({ outputs, overflow }) => outputs === '000' && overflow)).toBe(true);
    expect(cycles.at(-1).overflow).toBe(false);
    expect(cycles[first].stack).toHaveLength(4);
    for (const { word, state } of cycles[first].stack)
      expect(design.returns.find((entry) => entry.state === state).word).toMatch(new RegExp(word.replaceAll('-', '.')));
  });

  test('a call enters the version that was bound before its cycle', async () => {
    const text = 'output p, q\nmodule main { call v }\nvirtual module v { version a { p } version b { q } }';
    const design = await build(text, { structure });
    const stimuli = Array.from({ length: 40 }, () => ({ inputs: '' }));
    stimuli[15].rebind = { virtual: 0, version: 1 };
    stimuli[25].reset = true;
    const shown = simulateSchemeDesign(design, stimuli).map(
      ({ outputs }) => ({ '00': '', 10: 'p', '01': 'q' })[outputs],
    );
    expect(shown.join('')).toMatch(/^p{2,}q{3,}$/);
    expect(design.circuit.inputs.map(({ name }) => name)).toEqual(['bind_write', 'bind_version']);
  });

  test('builds a scheme without a call', async () => {
    const design = await build('input a\noutput p\nmodule main { if a { p } }', { structure });
    expect(design.stack).toMatchObject({ depth: 0, bits: 0, canOverflow: false });
    expect(compareWithInterpreter(design, 20, 1).difference).toBeUndefined();
  });
});

test('the cycles of a call and a return are those of the manual', async () => {
  const text = 'output p, q, r\nmodule main { p; call m; r }\nmodule m { q }';
  const trace = async (structure, marking) =>
    held(await build(text, { structure, marking }), '', 8)
      .map(({ outputs }) => 'pqr'[outputs.indexOf('1')] ?? '.')
      .join('')
      .match(/p.*?r/)[0];
  expect(await trace('two-stack', 'mealy')).toBe('p.q.r');
  expect(await trace('two-stack', 'moore')).toBe('p..q..r');
  for (const marking of ['moore', 'mealy'])
    for (const structure of ['code-converter', 'return-stack']) expect(await trace(structure, marking)).toBe('pqr');
});

test('tail calls take no word, and one return unwinds them all', async () => {
  const text = `input a\noutput p, q, r\nstack 3
    module main { call one; r }
    module one { p; call two }
    module two { q; if a { call one } }`;
  const [direct, plain] = [await build(text), await build(text, { structure: 'code-converter' })];
  expect(direct.stack).toMatchObject({ depth: 1, bits: 0, canOverflow: false });
  expect(direct.proof.proved.join()).toContain('A tail call takes no word');
  const stimuli = [...Array(30).fill({ inputs: '1' }), ...Array(6).fill({ inputs: '0' })];
  const cycles = simulateSchemeDesign(direct, stimuli);
  expect(cycles.slice(30).map(({ outputs }) => outputs)).toContain('001');
  expect(cycles.some(({ overflow }) => overflow)).toBe(false);
  expect(simulateSchemeDesign(plain, stimuli).at(-1).overflow).toBe(true);
});

test('return states of different modules share words', async () => {
  const text =
    'output p, q\nmodule main { call a; p; call a; q; call b; p; call b; q }\nmodule a { p }\nmodule b { q }';
  const widths = await Promise.all(MODELS.map(async (structure) => (await build(text, { structure })).stack.width));
  expect(widths[2]).toBe(1);
  expect(Math.min(widths[0], widths[1])).toBeGreaterThan(1);
});

test('the optimiser may choose codes, also where a state is entered only through the converter', async () => {
  for (const text of [TREE, ADAPTIVE]) {
    const [plain, optimised] = [await build(text), await build(text, { asPublished: false, goal: 'area' })];
    expect(optimised.cost.logicCells).toBeLessThan(plain.cost.logicCells);
    expect(compareWithInterpreter(optimised, 300, 1).difference).toBeUndefined();
  }
});
