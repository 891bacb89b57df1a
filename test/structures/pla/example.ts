import { machineOf } from '../support.ts';

const MICROINSTRUCTIONS = [
  [],
  [4, 7, 9, 11],
  [1, 3, 7],
  [4],
  [5, 8],
  [1, 9],
  [10],
  [5, 6],
  [3, 7, 11],
  [2, 5, 6, 8],
  [2, 5, 10],
  [2],
];

/** For each state from a1: its microinstruction, then each next state with the inputs that lead there, negative if low. */
const STATES = [
  [0, [1, -2, 3], [2, -2, -3], [5, 2, -3], [6, 2, 3]],
  [2, [1, 1], [3, -1, 4], [4, -1, -4, -5, -8], [15, -1, -4, -5, 8], [16, -1, -4, 5, -8], [17, -1, -4, 5, 8]],
  [4, [8, 8], [10, -8]],
  [5, [18, 1], [19, -1]],
  [1, [2, 2], [6, -2, 6], [7, -2, -6]],
  [3, [5, 4], [11, -4]],
  [2, [2, 7], [3, -7]],
  [3, [9, -6], [10, 6, -7], [11, 6, 7]],
  [10, [15, 5], [17, -5]],
  [8, [12, 2], [13, -2, 7], [14, -2, -7]],
  [7, [3, 1], [12, -1]],
  [11, [7, 8], [14, -8]],
  [5, [14]],
  [9, [15]],
  [6, [16]],
  [7, [17]],
  [3, [1]],
  [4, [19]],
  [5, [1]],
];

const cube = (width, digit) => Array.from({ length: width }, (_, at) => digit(at + 1)).join('');

/** The Moore machine of Sklyarov's tables 1 to 3. */
export const EXAMPLE = machineOf(
  STATES.map((_, state) => `a${state + 1}`),
  STATES.flatMap(([microinstruction, ...moves], state) =>
    moves.map(([to, ...tests]) => {
      const when = cube(8, (x) => (tests.includes(x) ? '1' : tests.includes(-x) ? '0' : '-'));
      return `${when} a${state + 1} a${to} ${cube(11, (y) => Number(MICROINSTRUCTIONS[microinstruction].includes(y)))}`;
    }),
  ),
);
