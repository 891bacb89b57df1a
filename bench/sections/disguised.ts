import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { disguise } from '../disguise.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { judge } from '../shared.ts';
import { LUT6_AREA, untimed } from '../workbench.ts';

/** The search is random, so another order of rows moves the total a little either way. */
const MOST_RATIO = 1.03;

export const disguised: Section = {
  id: 'disguised',
  title: `States renamed and rows shuffled, with ${LUT6_AREA.join(' ')}`,
  needs: [],
  async run(bench) {
    const copies = bench.machines.map(({ name, file }) =>
      bench.save('disguised', name, disguise(readFileSync(file, 'utf8'), 1)),
    );
    const plain = await bench.synth(LUT6_AREA);
    const changed = await bench.synth(LUT6_AREA, copies);
    // Judging against the original table also shows that the disguise kept the behaviour.
    const judgements = await untimed(bench.machines, ({ name, file }) =>
      judge(file, join(changed.folder, `${name}.blif`)),
    );
    const [before, after] = [plain, changed].map(({ lines }) => sum(lines, ({ luts }) => luts));
    return {
      table: [
        ['machine', 'LUTs', 'disguised', 'judge'],
        ...copies.map(({ name }, i) => [name, plain.lines[i].luts, changed.lines[i].luts, judgements[i].verdict]),
        ['total', before, after],
      ],
      goals: [
        {
          what: 'disguised: LUTs over those of the originals',
          goal: `at most ${MOST_RATIO}`,
          measured: `${(after / before).toFixed(3)} (${after} / ${before})`,
          met: bench.complete ? after <= MOST_RATIO * before : undefined,
        },
        everyOne(
          'disguised: proven by the judge',
          judgements.map(({ verdict }) => verdict === 'proven'),
        ),
      ],
    };
  },
};
