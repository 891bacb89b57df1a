import { join } from 'node:path';
import { generateController, type ControllerShape } from '../generate.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { judge, yosys } from '../shared.ts';
import { LUT6_AREA, untimed } from '../workbench.ts';

const SHAPES: readonly ControllerShape[] = [
  { states: 6, inputs: 3, outputs: 3 },
  { states: 10, inputs: 4, outputs: 4 },
  { states: 14, inputs: 6, outputs: 6 },
  { states: 18, inputs: 5, outputs: 8 },
  { states: 24, inputs: 8, outputs: 8 },
  { states: 32, inputs: 10, outputs: 10 },
  { states: 48, inputs: 12, outputs: 12 },
  { states: 64, inputs: 16, outputs: 16 },
];

export const unseen: Section = {
  id: 'unseen',
  title: `Generated controllers beside Yosys, with ${LUT6_AREA.join(' ')}`,
  needs: ['yosys'],
  async run(bench) {
    // A run on a few machines is meant to be quick, so it takes only as many of these.
    const machines = SHAPES.slice(0, bench.machines.length).map((shape) =>
      bench.save('unseen', `controller${shape.states}`, generateController(2, shape)),
    );
    const { lines, folder } = await bench.synth(LUT6_AREA, machines);
    const rows = await untimed(machines, async ({ name, file }, i) => ({
      name,
      ...lines[i],
      peer: (await yosys(file, 'lut6')).luts,
      verdict: (await judge(file, join(folder, `${name}.blif`))).verdict,
    }));
    const [ours, peer] = [sum(rows, (row) => row.luts), sum(rows, (row) => row.peer)];
    return {
      table: [
        ['machine', 'LUTs', 'Yosys LUTs', 'registers', 'depth', 'judge'],
        ...rows.map((row) => [row.name, row.luts, row.peer, row.ffs, row.depth, row.verdict]),
        ['total', ours, peer],
      ],
      goals: [
        {
          what: "unseen: LUTs over Yosys's",
          goal: 'under 1',
          measured: `${(ours / peer).toFixed(2)} (${ours} / ${peer})`,
          met: ours < peer,
        },
        everyOne(
          'unseen: proven by the judge',
          rows.map(({ verdict }) => verdict === 'proven'),
        ),
      ],
    };
  },
};
