import { readMachine } from '../../../core/formats/formats.ts';

/**
 * Table 1 of "Synthesis of FSMs on the Basis of Reusable Hardware Templates": each state, its outputs, and its ways out,
 * where -3 means that x3 is 0. The bars over the conditions are restored so that each state's rows part its inputs.
 */
const TABLE = [
  [[], [[-1], 1], [[1, -2], 2], [[1, 2], 3]],
  [
    [1, 3],
    [[-3], 1],
    [[3, -4], 3],
    [[3, 4], 4],
  ],
  [
    [2, 3, 4, 5],
    [[-5, -6], 5],
    [[-5, 6], 6],
    [[5, -6], 8],
    [[5, 6], 7],
  ],
  [
    [2, 4, 6],
    [[], 4],
  ],
  [[6], [[], 2]],
  [
    [7, 8],
    [[-7], 4],
    [[7], 6],
  ],
  [
    [6, 8],
    [[-8], 2],
    [[8], 8],
  ],
  [[4], [[-9], 1], [[9], 9]],
  [[2], [[], 9]],
  [[7], [[], 0]],
];

const cube = (width, value) => Array.from({ length: width }, (_, i) => value(i + 1)).join('');
const rows = TABLE.flatMap(([outputs, ...ways], from) =>
  ways.map(([literals, to]) => {
    const when = cube(9, (x) => (literals.includes(x) ? '1' : literals.includes(-x) ? '0' : '-'));
    return `${when} a${from} a${to} ${cube(8, (y) => +outputs.includes(y))}\n`;
  }),
);

export const PAPER_MACHINE = readMachine(`.i 9\n.o 8\n${rows.join('')}`, 'paper.kiss2').machine;
