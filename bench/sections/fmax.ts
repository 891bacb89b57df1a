import { largestFirst, ourFlow, textbooks, type Flow, type Routed } from '../routing.ts';
import { geometricMean, sum, type Section } from '../section.ts';

const FLAGS = ['--target', 'ice40', '--goal', 'speed'];
const LEAST_FMAX_RATIO = 1.1;
const MOST_CELL_RATIO = 0.85;

/** The median of three placer seeds. The third cannot matter where the first two agree. */
async function medianRoute(flow: Flow): Promise<Routed> {
  const first = await flow.route(1);
  if (first.fmaxMHz === undefined) return first;
  const second = await flow.route(2);
  if (second.fmaxMHz === first.fmaxMHz) return first;
  return [first, second, await flow.route(3)].sort((a, b) => Number(a.fmaxMHz) - Number(b.fmaxMHz))[1];
}

export const fmax: Section = {
  id: 'fmax',
  title: `Routed Fmax on iCE40 HX8K with ${FLAGS.join(' ')}, the median of three placer seeds`,
  needs: ['yosys', 'nextpnr-ice40'],
  async run(bench) {
    const { lines, folder } = await bench.synth(FLAGS);
    console.error('  placing and routing ours and the textbook versions');
    const rows = await largestFirst(bench, async (machine, i) => {
      const versions = [];
      for (const { encoding, flow } of await textbooks(bench, machine))
        versions.push({ encoding, ...(await medianRoute(flow)) });
      // A version with no path between registers sets no limit on the clock, so it is the faster.
      const limit = ({ fmaxMHz }: Routed): number => fmaxMHz ?? Number.MAX_VALUE;
      const [textbook] = versions.sort((a, b) => limit(b) - limit(a) || a.cells - b.cells);
      const ours = await medianRoute(await ourFlow(bench, 'fmax', folder, machine.name));
      const ratio = ours.fmaxMHz && textbook.fmaxMHz && ours.fmaxMHz / textbook.fmaxMHz;
      return { name: machine.name, estimate: lines[i].estimatedFmaxMHz, ours, textbook, ratio };
    });
    const ratios = rows.flatMap(({ ratio }) => ratio ?? []);
    const mean = geometricMean(ratios);
    const leftOut = rows.filter(({ ratio }) => ratio === undefined).map(({ name }) => name);
    const cells = sum(rows, ({ ours }) => ours.cells);
    const peer = sum(rows, ({ textbook }) => textbook.cells);
    return {
      table: [
        ['machine', 'est. MHz', 'MHz', 'textbook MHz', 'ratio', 'cells', 'textbook cells', 'its codes'],
        ...rows.map(({ name, estimate, ours, textbook, ratio }) => [
          name,
          ...[estimate, ours.fmaxMHz, textbook.fmaxMHz].map((value) => value?.toFixed(0) ?? '-'),
          ...[ratio?.toFixed(2) ?? '-', ours.cells, textbook.cells, textbook.encoding],
        ]),
        ['total', '', '', '', mean.toFixed(2), cells, peer, ''],
      ],
      goals: [
        {
          what: `${FLAGS.join(' ')}: Fmax over the faster textbook's`,
          goal: `at least ${LEAST_FMAX_RATIO}`,
          measured: `${mean.toFixed(3)} (geometric mean of ${ratios.length})`,
          met: bench.complete ? mean >= LEAST_FMAX_RATIO : undefined,
        },
        {
          what: `${FLAGS.join(' ')}: cells over that version's`,
          goal: `at most ${MOST_CELL_RATIO}`,
          measured: `${(cells / peer).toFixed(3)} (${cells} / ${peer})`,
          met: bench.complete ? cells / peer <= MOST_CELL_RATIO : undefined,
        },
        {
          what: 'left out of the mean: no path between registers',
          goal: '-',
          measured: leftOut.join(', ') || 'none',
          met: undefined,
        },
      ],
    };
  },
};
