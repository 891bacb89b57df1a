import { expect, test } from 'vitest';
import { adjacencySets, pairWeights } from '../../core/encoding/adjacency.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';

const rows = [
  ['0-', 0, 1, '00'],
  ['1-', 0, 2, '00'],
  ['-0', 1, 0, '10'],
  ['-1', 1, 3, '10'],
  ['-0', 2, 0, '10'],
  ['-1', 2, 3, '1-'],
  ['0-', 3, 0, '01'],
  ['1-', 3, -1, '01'],
  ['-0', 4, 1, '10'],
  ['-1', 4, 3, '10'],
];
const machine = {
  inputs: [{ name: 'go' }, { name: 'stop' }],
  outputs: unnamedPorts('y', 2),
  states: [...'abcde'].map((name) => ({ name })),
  reset: 0,
  transitions: rows.map(([when, from, to, outputs]) => ({ when, from, to, outputs })),
};

test('finds the sets of each family, without the unreachable state', () => {
  expect(adjacencySets(machine)).toEqual([
    { family: 'successors', label: 'After a', members: [1, 2], weight: 1 },
    { family: 'successors', label: 'After b, c', members: [0, 3], weight: 2 },
    { family: 'inputs', label: 'Test go', members: [0, 3], weight: 1 },
    { family: 'inputs', label: 'Test stop', members: [1, 2], weight: 1 },
    { family: 'outputs', label: 'Drive y[1]', members: [1, 2], weight: 1 },
    { family: 'compatible', label: 'Compatible with b', members: [1, 2], weight: 1 },
  ]);
});

test('a row for every state adds no successor to a set', () => {
  const transitions = [
    { when: '00', from: 0, to: 1, outputs: '--' },
    { when: '01', from: 0, to: 2, outputs: '--' },
    { when: '1-', from: -1, to: 3, outputs: '--' },
  ];
  expect(adjacencySets({ ...machine, transitions })[0]).toMatchObject({ label: 'After a', members: [1, 2] });
});

test('a set shares its weight among the partners of each member', () => {
  const sets = [
    { members: [0, 1, 2], weight: 1 },
    { members: [0, 1], weight: 2 },
  ];
  expect(pairWeights(sets, 3).map((row) => [...row])).toEqual([
    [0, 2.5, 0.5],
    [2.5, 0, 0.5],
    [0.5, 0.5, 0],
  ]);
});
