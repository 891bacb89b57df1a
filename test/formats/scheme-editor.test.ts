import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { editScheme, findSpot } from '../../core/formats/edit/scheme-editor.ts';
import { readMachineOrScheme } from '../../core/formats/formats.ts';
import { flowCharts } from '../../core/hierarchy/flow-chart.ts';

const nodesOf = (text) => flowCharts(readMachineOrScheme(text, 'a.fsm').scheme).flatMap(({ nodes }) => nodes);
const whole = (body) => `input go\noutput a, b, z\nmodule main {${body}}\nmodule part { b }`;

test.each([
  ['\n  a # why\n', 'a', 'after', 'z', '\n  a # why\n  z\n'],
  ['\n  a\n', 'a', 'before', 'z', '\n  z\n  a\n'],
  ['\n  a\n  call part\n', 'part', 'remove', '', '\n  a\n'],
  ['\n  a\n', 'Begin', 'after', 'z', '\n  z\n  a\n'],
  ['\n  a\n', 'End', 'before', 'z', '\n  a\n  z\n'],
  [' one: a -> two; two: b ', 'a', 'after', 'z', ' one: { a; z } -> two; two: b '],
  [' one: a; b ', 'a', 'remove', '', ' one: { }; b '],
  [' while go { a } ', 'go', 'change', '!go', ' while !go { a } '],
  [' if go { a } else { b } ', 'b', 'change', 'call part', ' if go { a } else { call part } '],
])('in %j, at %s: %s', (body, node, edit, words, expected) => {
  const text = whole(body);
  const { place } = nodesOf(text).find((one) => one.text === node);
  expect(editScheme(text, findSpot(text, place), edit, words)).toBe(whole(expected));
});

test('an insertion at any node adds exactly one, and a change to the same words nothing', () => {
  const text = readFileSync('resources/examples/schemes/tree_sort/tree_sort.fsm', 'utf8');
  const nodes = nodesOf(text);
  for (const { place } of nodes) {
    const spot = findSpot(text, place);
    expect(editScheme(text, spot, 'change', text.slice(spot.head.start, spot.head.end))).toBe(text);
    for (const edit of spot.edits.filter((one) => one === 'before' || one === 'after'))
      expect(nodesOf(editScheme(text, spot, edit, 'done')).length, `${edit} ${place.line}`).toBe(nodes.length + 1);
  }
});
