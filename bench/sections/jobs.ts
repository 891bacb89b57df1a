import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { everyOne, type Section } from '../section.ts';
import { LUT4_QUICK } from '../workbench.ts';

export const jobs: Section = {
  id: 'jobs',
  title: `--jobs 1 against --jobs 2, with ${LUT4_QUICK.join(' ')}`,
  needs: [],
  async run(bench) {
    const one = await bench.synth([...LUT4_QUICK, '--jobs', '1']);
    // With two cores the default is two jobs, and the lut4 section's run serves.
    const two = await bench.synth(availableParallelism() === 2 ? LUT4_QUICK : [...LUT4_QUICK, '--jobs', '2']);
    const same = bench.machines.map((_, i) => {
      const [ours, theirs] = [one, two].map(({ lines }) => lines[i].files.map((file) => readFileSync(file)));
      return ours.length > 0 && ours.length === theirs.length && ours.every((bytes, k) => bytes.equals(theirs[k]));
    });
    return {
      table: [
        ['machine', 'files', 'bytes'],
        ...bench.machines.map(({ name }, i) => [name, one.lines[i].files.length, same[i] ? 'same' : 'DIFFERENT']),
      ],
      goals: [
        everyOne('--jobs 1 and --jobs 2: the same bytes', same),
        {
          what: '--jobs 2: speed over --jobs 1',
          goal: '',
          measured: `${(one.seconds / two.seconds).toFixed(2)} (${one.seconds.toFixed(1)} s / ${two.seconds.toFixed(1)} s)`,
          met: undefined,
        },
      ],
    };
  },
};
