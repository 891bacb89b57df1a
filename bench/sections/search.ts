// How far the search gets ahead of the reference flow and of the papers.
import { everyOne, sum, type Goal, type Section } from '../section.ts';
import { readPublished } from '../shared.ts';
import { judgeRun, LUT6_AREA, type SynthLine, type Workbench } from '../workbench.ts';

const areaOn = (target: string): string[] => ['--target', target, '--goal', 'area'];

function ratioGoal(bench: Workbench, what: string, ours: number, theirs: number, most: number): Goal {
  const measured = `${(ours / theirs).toFixed(2)} (${+ours.toFixed(1)} / ${+theirs.toFixed(1)})`;
  return { what, goal: `at most ${most}`, measured, met: bench.complete ? ours <= most * theirs : undefined };
}

interface Trial {
  readonly id: string;
  readonly flags: readonly string[];
  readonly lutInputs: number;
  /** The most LUTs, summed levels and time, as shares of the reference's and of the time at normal effort. */
  readonly most: { readonly luts: number; readonly depth?: number; readonly time?: number };
}

function trialSection({ id, flags, lutInputs, most }: Trial): Section {
  return {
    id,
    title: `Beside the reference flow with ${flags.join(' ')}`,
    needs: [],
    async run(bench) {
      const normal = most.time ? await bench.synth(LUT6_AREA) : undefined;
      const run = await bench.synth(flags);
      const rows = bench.machines.map(({ reference }, i) => {
        const { luts, depth, ffs } = run.lines[i];
        return [luts, reference[`lut${lutInputs}`], depth, reference[`depth${lutInputs}`], ffs];
      });
      const totals = rows[0].map((_, column) => sum(rows, (row) => row[column]));
      const goals = [ratioGoal(bench, `${id}: LUTs over the reference's`, totals[0], totals[1], most.luts)];
      if (most.depth)
        goals.push(ratioGoal(bench, `${id}: levels over the reference's`, totals[2], totals[3], most.depth));
      if (most.time && normal)
        goals.push(ratioGoal(bench, `${id}: seconds over normal effort's`, run.seconds, normal.seconds, most.time));
      return {
        table: [
          ['machine', 'LUTs', 'reference', 'depth', 'reference', 'registers'],
          ...bench.machines.map(({ name }, i) => [name, ...rows[i]]),
          ['total', ...totals],
        ],
        goals: [...goals, everyOne(`${id}: proven by the judge`, await judgeRun(run, bench.machines))],
      };
    },
  };
}

export const trials: readonly Section[] = [
  { id: 'high', flags: [...LUT6_AREA, '--effort', 'high'], lutInputs: 6, most: { luts: 0.55, time: 10 } },
  { id: 'area4', flags: areaOn('lut4'), lutInputs: 4, most: { luts: 0.68 } },
  { id: 'area5', flags: areaOn('lut5'), lutInputs: 5, most: { luts: 0.68 } },
  { id: 'balanced', flags: ['--target', 'lut6', '--goal', 'balanced'], lutInputs: 6, most: { luts: 0.72, depth: 0.9 } },
].map(trialSection);

export const published: Section = {
  id: 'published',
  title: "Beside the papers' own figures, on the machines that they list",
  needs: [],
  async run(bench) {
    const compare = (column: string, lines: readonly SynthLine[]): [string, number, number, number] => {
      const figures = readPublished(column);
      const listed = [...bench.machines.entries()].filter(([, { name }]) => figures.has(name));
      return [
        column,
        listed.length,
        sum(listed, ([i]) => lines[i].luts),
        sum(listed, ([, { name }]) => figures.get(name) ?? 0),
      ];
    };
    const rows = [
      compare('twofold_lut6', (await bench.synth(LUT6_AREA)).lines),
      compare('secode_lut5', (await bench.synth(areaOn('lut5'))).lines),
    ];
    return {
      table: [['figures', 'machines', 'our LUTs', 'published'], ...rows],
      goals: rows.map(([column, , ours, theirs]) => ratioGoal(bench, `LUTs over ${column}`, ours, theirs, 0.7)),
    };
  },
};
