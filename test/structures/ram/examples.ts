import { readMachine } from '../../../core/formats/formats.ts';

/** The machine of table 1 of Skliarova and Ferrari. */
export const CONTROL_UNIT_TEXT = `0 1
1 nx0 2 y7
1 x0x1 7 y7
1 x0nx1 8 y7
2 3 y4
3 4 y5
4 5 y5y6
5 6 y3y4
6 x1 7 y2
6 nx1 8 y2
7 0 y0
8 nx0 2 y1
8 x0x1 7 y1
8 x0nx1 8 y1
`;

export const CONTROL_UNIT = readMachine(CONTROL_UNIT_TEXT, 'unit.rcu').machine;

/** The machine of Sklyarov's table 1. The paper leaves out its Moore outputs; here each state has one of its own. */
export const FUZZY_EXAMPLE = readMachine(
  `0 1 y0
1 nx1 3 y1
1 x1nx2nx3 3 y1
1 x1x2 2 y1
1 x1nx2x3 4 y1
2 nx7 1 y2
2 nx6x7x8 5 y2
2 x7nx8 6 y2
2 x6x7x8 9 y2
3 7 y3
4 5 y4
5 x4nx5nx6 5 y5
5 nx4 7 y5
5 x4x5 8 y5
5 x4nx5x6 9 y5
6 0 y6
7 8 y7
8 0 y8
9 0 y9
`,
  'example.rcu',
).machine;

/** The same machine with each state's outputs taken from its first row. */
export function asMoore(machine) {
  const outputsOf = (state) => machine.transitions.find(({ from }) => from === state).outputs;
  return { ...machine, transitions: machine.transitions.map((row) => ({ ...row, outputs: outputsOf(row.from) })) };
}
