import { sum, type Section } from '../section.ts';
import { LUT4_QUICK, LUT6_AREA } from '../workbench.ts';

interface AreaGoal {
  readonly target: 'lut4' | 'lut6';
  readonly flags: readonly string[];
  /** The column of reference.tsv with Yosys's count for this LUT size. */
  readonly yosysColumn: string;
  readonly mostLuts: number;
  readonly mostTimeRatio: number;
}

function areaSection({ target, flags, yosysColumn, mostLuts, mostTimeRatio }: AreaGoal): Section {
  return {
    id: target,
    title: `LUTs and wall time with ${flags.join(' ')}`,
    needs: ['yosys'],
    async run(bench) {
      const peer = await bench.yosysTimed();
      const { lines, seconds } = await bench.synth(flags);
      const counts = bench.machines.map(({ reference }, i) => {
        const { states, luts, ffs, depth } = lines[i];
        return [states, luts, ffs, depth, reference[target], reference[yosysColumn]];
      });
      const totals = counts[0].map((_, column) => sum(counts, (row) => row[column]));
      const luts = sum(lines, (line) => line.luts);
      const peerSeconds = sum(peer, (run) => run.seconds);
      const ratio = seconds / peerSeconds;
      return {
        table: [
          ['machine', 'states', 'LUTs', 'registers', 'depth', 'reference LUTs', 'Yosys LUTs', 'Yosys ice40 s'],
          ...bench.machines.map(({ name }, i) => [name, ...counts[i], peer[i].seconds.toFixed(2)]),
          ['total', ...totals, peerSeconds.toFixed(2)],
        ],
        goals: [
          {
            what: `${flags.join(' ')}: LUTs`,
            goal: `at most ${mostLuts}`,
            measured: String(luts),
            met: bench.complete ? luts <= mostLuts : undefined,
          },
          {
            what: `${flags.join(' ')}: time over Yosys's`,
            goal: `at most ${mostTimeRatio}`,
            measured: `${ratio.toFixed(2)} (${seconds.toFixed(1)} s / ${peerSeconds.toFixed(1)} s)`,
            met: bench.complete ? ratio <= mostTimeRatio : undefined,
          },
        ],
      };
    },
  };
}

export const lut6 = areaSection({
  target: 'lut6',
  flags: LUT6_AREA,
  yosysColumn: 'yosys_lut6',
  mostLuts: 1055,
  mostTimeRatio: 3,
});

export const lut4 = areaSection({
  target: 'lut4',
  flags: LUT4_QUICK,
  yosysColumn: 'yosys_ice40',
  mostLuts: 2520,
  mostTimeRatio: 0.5,
});
