import { expect, test } from 'vitest';
import { writeFlowCharts } from '../../core/formats/scheme/dot.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import { flowCharts } from '../../core/hierarchy/flow-chart.ts';
import { generateScheme, generateSchemeText } from '../../core/hierarchy/generate.ts';
import { simulateScheme, startScheme } from '../../core/hierarchy/interpreter.ts';
import { markScheme } from '../../core/hierarchy/marking.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { simulate } from '../../core/machine/simulate.ts';
import { PORTS, read } from '../formats/scheme/reading.ts';
import { lacks, run } from '../support/oracles.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const vectorsOf = (random) => seeds(60).map(() => random.below(16).toString(2).padStart(4, '0'));

/** The operations of a marked scheme, whose inputs change only after an operation, as a datapath's do. */
function operationsOf({ scheme, states, entries }, vectors, bindings) {
  const operations = [];
  const stack = [];
  let [state, value] = [entries[0], undefined];
  while (operations.length < vectors.length) {
    const inputs = vectors[operations.length];
    const [move, ...others] = states[state].moves.filter(
      ({ when, returned }) => (returned ?? value) === value && when.some((cube) => cubeContains(cube, inputs)),
    );
    if (others.length > 0) throw new Error('two moves hold');
    const { operation, outputs, action } = move;
    if (operation !== undefined) operations.push(outputs);
    value = action.value;
    if (action.kind !== 'call') state = action.kind === 'goto' ? action.state : stack.pop();
    else {
      if (stack.push(action.resume) > scheme.stackDepth) break;
      const { kind, index } = action.callee;
      state = entries[kind === 'module' ? index : scheme.virtuals[index].versions[bindings[index]].module];
    }
  }
  return operations;
}

test("every marking gives the interpreter's operations", () => {
  for (const seed of seeds(80)) {
    const shape = { seed, modules: 1 + (seed % 6), virtuals: seed % 3, handlers: seed % 4, recursive: seed % 5 < 2 };
    const { scheme, warnings } = read(generateSchemeText(shape));
    expect(warnings).toEqual([]);
    const random = new Random(seed);
    const vectors = vectorsOf(random);
    const bindings = scheme.virtuals.map(({ versions }) => random.below(versions.length));
    const cycles = simulateScheme(scheme, vectors, { ...startScheme(scheme), bindings });
    const expected = cycles.filter(({ next }) => !next.overflow).map(({ outputs }) => outputs);
    for (const marking of ['moore', 'mealy'])
      for (const textbook of [false, true]) {
        const marked = markScheme(scheme, marking, { textbook });
        expect(operationsOf(marked, vectors, bindings), `seed ${seed}`).toEqual(expected);
        if (marking === 'moore')
          expect(marked.states.every(({ moves }) => moves.every((move) => move.outputs === moves[0].outputs))).toBe(
            true,
          );
      }
  }
});

test('a flattened scheme does what the interpreter does', () => {
  for (const seed of seeds(60)) {
    const scheme = generateScheme({ seed, modules: 1 + (seed % 6), handlers: seed % 3 });
    const vectors = vectorsOf(new Random(seed));
    const expected = simulateScheme(scheme, vectors).map(({ outputs }) => outputs);
    const mealy = flattenScheme(scheme);
    expect(simulate(mealy, vectors).map(({ outputs }) => outputs)).toEqual(expected);
    if (seed < 10) expect(checkMachine(mealy).filter(({ severity }) => severity === 'error')).toEqual([]);

    // With outputs that never rest at an operation, the silent states of Moore marking can be told apart.
    const loud = (node) => (node.kind === 'operation' ? { ...node, outputs: `${node.outputs}1` } : node);
    const modules = scheme.modules.map((module) => ({ ...module, nodes: module.nodes.map(loud) }));
    const moore = flattenScheme({ ...scheme, modules, restOutputs: '00000' }, 'moore');
    const operations = [];
    for (let state = moore.reset; operations.length < vectors.length;) {
      const row = moore.transitions.find(
        ({ from, when }) => from === state && cubeContains(when, vectors[operations.length]),
      );
      if (row.outputs[4] === '1') operations.push(row.outputs.slice(0, 4));
      state = row.to;
    }
    expect(operations).toEqual(expected);
  }
});

test('flattening takes a long chain of calls, and refuses a tree that doubles', () => {
  const chain = (length, body) =>
    read(
      `${PORTS}${seeds(length)
        .map((i) => `module m${i} { ${body(`call m${i + 1}`)} }\n`)
        .join('')}module m${length} { b }`,
    ).scheme;
  expect(flattenScheme(chain(3000, (call) => `${call}; a`)).states).toHaveLength(3002);
  expect(() => flattenScheme(chain(40, (call) => `${call}; a; ${call}`))).toThrow(
    /top.fsm:\d+:\d+: .* passes 100000 nodes/,
  );
});

test('a flow-chart shows every state once, and leaves out the tests for exceptions', () => {
  const { scheme } = read(`${PORTS}module m { a; if f() { b } }; function f { switch op { case 1 { c } }; return p }
    handler h on q { d }`);
  const marked = markScheme(scheme, 'moore');
  const charts = flowCharts(scheme, marked);
  expect(charts.map(({ title, nodes }) => [title, ...nodes.map(({ shape }) => shape)].join())).toEqual([
    'module m,begin,operation,function,end,operation',
    'function f,begin,multi-way,operation,condition,end,end',
    'handler h on q,begin,operation,end',
  ]);
  const shown = charts.flatMap(({ nodes }) => nodes.flatMap(({ marks }) => marks.map(({ state }) => state)));
  expect(shown.sort((x, y) => x - y)).toEqual([...marked.states.keys()]);
  for (const { nodes, edges } of charts)
    for (const { to } of edges) expect(nodes.map(({ node }) => node)).toContain(to);
});

test.skipIf(lacks('dot'))("Graphviz draws the flow-charts, with the designer's names as text", () => {
  const { scheme } = read('output "<b>\\"y"\nmodule "a\\\\N" { "<b>\\"y" }');
  const input = writeFlowCharts(scheme.name, flowCharts(scheme, markScheme(scheme, 'mealy')));
  const { status, stdout } = run('dot', ['-Tsvg'], { input });
  expect(status).toBe(0);
  for (const text of ['module a\\N', '&lt;b&gt;', '>a1<']) expect(stdout).toContain(text);
});
