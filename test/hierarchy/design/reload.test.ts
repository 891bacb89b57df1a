import { expect, test } from 'vitest';
import { compareWithInterpreter } from '../../../bench/scheme-comparison.ts';
import { CircuitRun } from '../../../core/circuit/run.ts';
import { schemeFiles } from '../../../core/hierarchy/design/files.ts';
import { loadColumns, reloadScheme } from '../../../core/hierarchy/design/reload.ts';
import { simulateScheme } from '../../../core/hierarchy/interpreter.ts';
import { build, MODELS, RELOADABLE, schemeOf } from './support.ts';

const OTHER = RELOADABLE.replace('while a { q, idle = 0 }', 'if b { idle = 0 } else { q; p; p }').replace(
  'a && b',
  '!a',
);

test.each(MODELS)('%s runs the first bodies, and others that are loaded while it runs', async (structure) => {
  const design = await build(RELOADABLE, { structure });
  expect(compareWithInterpreter(design, 100, 1).difference).toBeUndefined();
  const other = schemeOf(OTHER);
  const { bodies } = reloadScheme(design, other);
  const run = new CircuitRun(design.circuit);
  for (const columns of loadColumns(bodies)) run.step(`00${columns}`);
  const operations = (outputs) => outputs.filter((shown) => shown !== other.restOutputs).slice(0, 15);
  for (const inputs of ['00', '11']) {
    run.step(inputs, { reset: true });
    const shown = Array.from({ length: 100 }, () => run.step(inputs).slice(0, -1));
    const wanted = simulateScheme(other, Array(100).fill(inputs)).map(({ outputs }) => outputs);
    expect(operations(shown)).toEqual(operations(wanted));
  }
});

test('each body has memories and files of its own, whatever its module is called', async () => {
  const text = `input a\noutput p, q
    module main { call v; call V_A; call "v/a" }
    virtual module v { reloadable version a { p; q } }
    reloadable module V_A { q; if a { p } }
    reloadable module "v/a" { p; p }`;
  const design = await build(text);
  expect(reloadScheme(design, schemeOf(text)).bodies).toHaveLength(3);
  const loads = schemeFiles(design, 'top').report.furtherFiles.filter((file) => file.endsWith('.load.hex'));
  expect(loads.sort()).toEqual(['top.V_A.load.hex', 'top.v_a_1.load.hex', 'top.v_a_2.load.hex']);
});

test('a body that is too large, a change elsewhere and a call are refused at their places', async () => {
  const design = await build(RELOADABLE);
  const long = RELOADABLE.replace('while a', `${'p; '.repeat(20)}while b`.replaceAll('p; p', 'p; q'));
  expect(() => reloadScheme(design, schemeOf(long))).toThrow(/test.fsm:6:.*'body' needs \d+ states.*room for 16/);
  expect(() => reloadScheme(design, schemeOf(RELOADABLE.replace('{ p, q }', '{ p }')))).toThrow(/outside the bodies/);
  await expect(build(`${RELOADABLE.replace('{ p;', '{ call m;')}\nmodule m { q }`)).rejects.toThrow(/:6:.*make a call/);
  await expect(build(`${RELOADABLE}\nhandler h on b { p }`)).rejects.toThrow(/cannot be interrupted/);
});
