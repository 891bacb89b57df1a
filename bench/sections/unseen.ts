import { join } from 'node:path';
import { generatedSet } from '../generated-set.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { judge, yosys } from '../shared.ts';
import { LUT6_AREA, untimed } from '../workbench.ts';

export const unseen: Section = {
  id: 'unseen',
  title: `Generated machines beside Yosys, with ${LUT6_AREA.join(' ')}`,
  needs: ['yosys'],
  async run(bench) {
    const machines = generatedSet(bench, 9000, 30);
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
          goal: 'at most 0.55',
          measured: `${(ours / peer).toFixed(2)} (${ours} / ${peer})`,
          met: bench.complete ? ours <= 0.55 * peer : undefined,
        },
        everyOne(
          'unseen: proven by the judge',
          rows.map(({ verdict }) => verdict === 'proven'),
        ),
      ],
    };
  },
};
