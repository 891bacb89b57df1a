import ELK from 'elkjs/lib/elk.bundled.js';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { flowCharts } from '../../core/hierarchy/flow-chart.ts';
import { openModules, simulateScheme } from '../../core/hierarchy/interpreter.ts';
import { markScheme } from '../../core/hierarchy/marking.ts';
import { resolveOptions } from '../../core/method.ts';
import { STRUCTURES } from '../../core/structures/structures.ts';
import { shownOptions, structureGroups } from '../../renderer/shell/option-rules.ts';
import { readAndCheck } from '../../renderer/state/reading.ts';
import { callFigure, layoutTask, placeFigure } from '../../renderer/views/scheme/figure.ts';
import { cyclesOf, firstMoment, step, withInputs } from '../../renderer/views/scheme/stepping.ts';

const example = (path) => readFileSync(`resources/examples/schemes/${path}.fsm`, 'utf8');
const source = (name, text) => ({ name, file: `${name}.fsm`, format: 'fsm', text });
const read = (text, more = {}) => {
  const shelf = new Map([['line', example('link/line')]]);
  return readAndCheck({ source: source('top', text), shelf, stackDepth: 0, marking: 'mealy', ...more });
};
const [gcd, link, sort] = ['gcd/gcd', 'link/link', 'tree_sort/tree_sort'].map((path) => read(example(path)).scheme);

test('a library of functions alone is checked as part of its importer', () => {
  const importer = source('user', 'import "top.fsm"\ninput a\noutput y\nmodule main { if f() { y } }');
  expect(read('function f { return a }', { importer })).toMatchObject({ kind: 'library', diagnostics: [] });
  expect(read('function f { return b }', { importer }).diagnostics).toMatchObject([{ file: 'top.fsm', column: 21 }]);
  expect(read('import "absent.fsm"')).toMatchObject({ imported: ['absent'], diagnostics: [{ code: 'import' }] });
});

test('any mix of strides gives the cycles of the interpreter', () => {
  let seed = 1;
  const random = (range) => (seed = (seed * 48271) % 2147483647) % range;
  for (const scheme of [gcd, link, sort]) {
    let moment = firstMoment(scheme);
    for (let turn = 0; turn < 200; turn++) {
      if (!moment.hasRead)
        moment = withInputs(
          scheme,
          moment,
          moment.inputs.replace(/./g, () => random(2)),
        );
      moment = step(scheme, moment, ['node', 'into', 'over', 'out', 'cycle'][random(5)]);
    }
    const cycles = cyclesOf(moment);
    const reference = simulateScheme(
      scheme,
      cycles.map(({ inputs }) => inputs),
    );
    expect(cycles.length).toBeGreaterThan(20);
    expect(cycles.map(({ outputs }) => outputs)).toEqual(reference.map(({ outputs }) => outputs));
  }
});

test('steps go into, over and out of calls, and stop at a wait or an overflow', () => {
  const waiting = step(gcd, firstMoment(gcd), 'into');
  expect(waiting.note).toMatch(/loop/);
  const inside = step(gcd, withInputs(gcd, waiting, '101'), 'into');
  expect(openModules(gcd, inside.at)).toEqual(['main', 'gcd']);
  expect(step(gcd, inside, 'out').at).toMatchObject({ overflow: true, stack: { length: gcd.stackDepth } });
  expect(step(gcd, withInputs(gcd, inside, '010'), 'out').at.stack).toEqual([]);
  expect(inside.before.lastCycle).toBe(waiting.lastCycle);
});

test('a change of inputs after a condition ends the cycle without an operation', () => {
  const asked = step(gcd, withInputs(gcd, firstMoment(gcd), '100'), 'node');
  expect(cyclesOf(withInputs(gcd, asked, '000'))).toMatchObject([{ inputs: '100', outputs: gcd.restOutputs }]);
});

test('every edge of a figure ends on top of its node', async () => {
  for (const figure of [link, sort].flatMap((one) => [callFigure(one), ...flowCharts(one, markScheme(one, 'moore'))])) {
    const { nodes, edges } = placeFigure(figure, await new ELK().layout(layoutTask(figure)));
    figure.edges.forEach(({ to }, at) => {
      const { x, y, width } = nodes.find(({ node }) => node === to);
      expect(edges[at].points.at(-1)).toEqual({ x: expect.closeTo(x + width / 2), y: expect.closeTo(y) });
    });
  }
});

test('the form shows an option where it applies or is set, and every structure in one group', () => {
  const open = (options, more = {}) => ({ kind: 'machine', options: resolveOptions(SYNTH_OPTIONS, options), ...more });
  const shown = (one) => Object.values(shownOptions(one)).flatMap((specs) => specs.map(({ id }) => id));
  const offered = (one) => structureGroups(one).flatMap(({ rows }) => rows.map(({ id }) => id));
  const recursive = open({}, { kind: 'scheme', scheme: gcd });
  for (const id of ['plaTerms', 'stack', 'marking', 'maxLatency']) expect(shown(open({}))).not.toContain(id);
  expect(shown(open({ maxBrams: 1, plaTerms: 9 }))).toEqual(expect.arrayContaining(['maxLatency', 'plaTerms']));
  expect(shown(recursive)).toContain('stack');
  expect(offered(open({})).sort()).toEqual(STRUCTURES.map(({ id }) => id).sort());
  expect(offered(recursive)).toEqual(['auto', 'two-stack', 'code-converter', 'return-stack']);
});
