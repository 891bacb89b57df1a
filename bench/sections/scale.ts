import { join } from 'node:path';
import { mapBounded } from '../../main/jobs/map-bounded.ts';
import { generateController } from '../generate.ts';
import type { Section } from '../section.ts';
import { judge } from '../shared.ts';
import { untimed } from '../workbench.ts';

const MOST_BYTES = 2e9;
const MOST_GROWTH = 15;

const megabytes = (bytes: number): number => Math.round(bytes / 1e6);

export const scale: Section = {
  id: 'scale',
  title: 'Generated controllers with 32 inputs and 16 outputs, --effort low',
  needs: [],
  async run(bench) {
    const runs = await mapBounded([bench.scaleStates, 10 * bench.scaleStates], 1, async (states) => {
      const text = generateController(1, { states, inputs: 32, outputs: 16 });
      const machine = bench.save('scale', `controller${states}`, text);
      const run = await bench.synth(['--effort', 'low'], [machine]);
      return { ...machine, ...run, ...run.lines[0] };
    });
    const judgements = await untimed(runs, ({ name, file, folder }) => judge(file, join(folder, `${name}.blif`)));
    const [small, large] = runs;
    const growth = large.seconds / small.seconds;
    return {
      table: [
        ['machine', 'states', 'LUTs', 'registers', 'depth', 'seconds', 'peak MB', 'judge'],
        ...runs.map(({ name, states, luts, ffs, depth, seconds, peakBytes }, i) => [
          ...[name, states, luts, ffs, depth],
          ...[seconds.toFixed(1), megabytes(peakBytes), judgements[i].verdict],
        ]),
      ],
      goals: [
        {
          what: `${large.name}: proof`,
          goal: 'proven',
          measured: `${large.proven ? 'proven' : 'not proven'} (judge: ${judgements[1].verdict})`,
          met: large.proven && judgements.every(({ verdict }) => verdict !== 'WRONG'),
        },
        {
          what: `${large.name}: peak memory`,
          goal: `under ${megabytes(MOST_BYTES)} MB`,
          measured: `${megabytes(large.peakBytes)} MB`,
          met: large.peakBytes < MOST_BYTES,
        },
        {
          what: `${large.name}: time over ${small.name}'s`,
          goal: `at most ${MOST_GROWTH}`,
          measured: `${growth.toFixed(1)} (${large.seconds.toFixed(1)} s / ${small.seconds.toFixed(1)} s)`,
          met: growth <= MOST_GROWTH,
        },
      ],
    };
  },
};
