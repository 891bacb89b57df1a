import { runNode } from '../process.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { BIN, untimed } from '../workbench.ts';

export const minimize: Section = {
  id: 'minimize',
  title: "State minimisation beside STAMINA's counts",
  needs: [],
  async run(bench) {
    const rows = await untimed(bench.machines, async ({ name, file, reference }) => {
      const { stdout } = await runNode([BIN, 'minimize', file, '--json']);
      const result = JSON.parse(stdout) as { states: number; reachable: number; lowerBound: number; method: string };
      return { ...result, name, peer: reference.states };
    });
    return {
      table: [
        ['machine', 'reachable', 'states', 'reference', 'lower bound', 'method'],
        ...rows.map((row) => [row.name, row.reachable, row.states, row.peer, row.lowerBound, row.method]),
        [
          'total',
          ...(['reachable', 'states', 'peer', 'lowerBound'] as const).map((key) => sum(rows, (row) => row[key])),
        ],
      ],
      goals: [
        everyOne(
          'minimize: no more states than the reference',
          rows.map(({ states, peer }) => states <= peer),
        ),
      ],
    };
  },
};
