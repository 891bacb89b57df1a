import { join } from 'node:path';
import { everyOne, type Section } from '../section.ts';
import { judge, type Judgement } from '../shared.ts';
import { LUT4_QUICK, LUT6_AREA, untimed } from '../workbench.ts';

export const judged: Section = {
  id: 'judge',
  title: 'The independent judge on the files of the lut6 run, and on the BLIF of the lut4 run',
  needs: ['yosys', 'ghdl'],
  async run(bench) {
    const six = await bench.synth(LUT6_AREA);
    const four = await bench.synth(LUT4_QUICK);
    const rows = await untimed(bench.machines, async ({ name, file }, i) => {
      const on = (folder: string, ending: string): Promise<Judgement> => judge(file, join(folder, name + ending));
      return {
        name,
        blif: await on(six.folder, '.blif'),
        verilog: await on(six.folder, '.v'),
        vhdl: await on(six.folder, '.vhd'),
        blif4: await on(four.folder, '.blif'),
        ours: six.lines[i].luts,
        ours4: four.lines[i].luts,
      };
    });
    const proven = (...all: Judgement[]): boolean => all.every(({ verdict }) => verdict === 'proven');
    return {
      table: [
        ['machine', '.blif', '.v', '.vhd', 'LUTs', 'judge', 'lut4 .blif', 'LUTs', 'judge'],
        ...rows.map(({ name, blif, verilog, vhdl, blif4, ours, ours4 }) => [
          ...[name, blif.verdict, verilog.verdict, vhdl.verdict, ours, blif.luts ?? '-'],
          ...[blif4.verdict, ours4, blif4.luts ?? '-'],
        ]),
      ],
      goals: [
        everyOne(
          'judge: .blif, .v and .vhd proven',
          rows.map((row) => proven(row.blif, row.verilog, row.vhdl, row.blif4)),
        ),
        everyOne(
          'judge: its LUT count equals ours',
          rows.map((row) => row.blif.luts === row.ours && row.blif4.luts === row.ours4),
        ),
      ],
    };
  },
};
