import { join } from 'node:path';
import { ENCODERS } from '../../core/encoding/encoders.ts';
import { BLOCK_STRUCTURES } from '../../core/structures/structures.ts';
import type { Row } from '../../main/cli/table.ts';
import { generatedSet } from '../generated-set.ts';
import { everyOne, sum, type Goal, type Section } from '../section.ts';
import { judge } from '../shared.ts';
import { attemptEach, isDeclined, LUT6_AREA, untimed, type SynthLine } from '../workbench.ts';

const METHODS: readonly (readonly string[])[] = [
  ...ENCODERS.filter(({ id }) => id !== 'user').map(({ id }) => ['--encoding', id]),
  ...BLOCK_STRUCTURES.map(({ id }) => ['--structure', id]),
  ['--encoding', 'secode', '--mapping', 'information'],
];

export const methods: Section = {
  id: 'methods',
  title: 'Each method as published, in LUT6, on the benchmarks and on generated machines',
  needs: [],
  async run(bench) {
    const machines = [...bench.machines, ...generatedSet(bench, 5000, 200)];
    const table: Row[] = [
      ['method', 'benchmarks built', 'LUTs', 'registers', 'levels', 'reference LUTs', 'generated built'],
    ];
    const goals: Goal[] = [];
    for (const flags of METHODS) {
      const name = flags.filter((_, i) => i % 2 === 1).join(' + ');
      const folder = bench.subfolder('methods', name);
      const lines = await attemptEach<SynthLine>(machines, [...flags, ...LUT6_AREA, '--as-published'], folder);
      const built = bench.machines.flatMap((machine, i) => (lines[i].ok ? [{ ...machine, ...lines[i] }] : []));
      const verdicts = await untimed(built, ({ name, file }) => judge(file, join(folder, `${name}.blif`)));
      const totals = (['luts', 'ffs', 'depth'] as const).map((key) => sum(built, (line) => line[key]));
      const generated = lines.filter(({ ok }) => ok).length - built.length;
      table.push([name, built.length, ...totals, sum(built, ({ reference }) => reference.lut6), generated]);
      goals.push(
        everyOne(
          `${name}: proved, or declined with a reason`,
          lines.map((line) => line.ok || isDeclined(line)),
        ),
        everyOne(
          `${name}: benchmarks proven by the judge`,
          verdicts.map(({ verdict }) => verdict === 'proven'),
        ),
      );
    }
    return { table, goals };
  },
};
