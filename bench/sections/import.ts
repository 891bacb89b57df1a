import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapBounded } from '../../main/jobs/map-bounded.ts';
import { runNode } from '../process.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { judge, textbookVerilog, yosys } from '../shared.ts';
import { BIN, LUT6_AREA, untimed } from '../workbench.ts';

export const imported: Section = {
  id: 'import',
  title: 'The textbook Verilog of each machine, imported and synthesised, beside Yosys on the same text',
  needs: ['yosys'],
  async run(bench) {
    const sources = await mapBounded(bench.machines, 1, async ({ name, file: table }) => {
      const file = join(bench.subfolder('import'), `${name}.v`);
      writeFileSync(file, await textbookVerilog(table, 'none'));
      const { stdout, seconds } = await runNode([BIN, 'check', file, '--json']);
      return { name, file, seconds, rows: (JSON.parse(stdout) as { rows: number }).rows };
    });
    const { lines, folder } = await bench.synth([...LUT6_AREA, '--effort', 'low'], sources);
    const rows = await untimed(bench.machines, async ({ name, file }, i) => ({
      ...sources[i],
      verdict: (await judge(file, join(folder, `${name}.v`))).verdict,
      ours: lines[i].luts,
      theirs: (await yosys(file, 'lut6')).luts,
    }));
    const [ours, theirs] = [sum(rows, (row) => row.ours), sum(rows, (row) => row.theirs)];
    return {
      table: [
        ['machine', 'rows', 'import s', 'LUT6', 'Yosys', 'judge'],
        ...rows.map((row) => [row.name, row.rows, row.seconds.toFixed(1), row.ours, row.theirs, row.verdict]),
      ],
      goals: [
        everyOne(
          'import: proven against the original table',
          rows.map(({ verdict }) => verdict === 'proven'),
        ),
        {
          what: 'import: LUT6 in all',
          goal: `below Yosys's ${theirs}`,
          measured: `${ours} (${(ours / theirs).toFixed(2)})`,
          met: bench.complete ? ours < theirs : undefined,
        },
      ],
    };
  },
};
