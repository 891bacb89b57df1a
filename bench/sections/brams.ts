import { everyOne, sum, type Section } from '../section.ts';
import { readPublished } from '../shared.ts';
import { LUT4_QUICK, type SynthLine } from '../workbench.ts';

type Line = SynthLine & { readonly brams: number; readonly latency: number };

const MOST_LUTS = 650;

export const brams: Section = {
  id: 'brams',
  title: `LUTs within the block RAMs of the published PAYSC circuits, with ${LUT4_QUICK.join(' ')}`,
  needs: [],
  async run(bench) {
    const [published, budgets] = [readPublished('paysc_lut4'), readPublished('paysc_brams')];
    const machines = bench.machines.filter(({ name }) => published.has(name));
    const found = new Map<string, Line>();
    for (const budget of new Set(machines.map(({ name }) => budgets.get(name)))) {
      const group = machines.filter(({ name }) => budgets.get(name) === budget);
      const { lines } = await bench.synth([...LUT4_QUICK, '--max-brams', String(budget)], group);
      group.forEach(({ name }, i) => found.set(name, lines[i] as Line));
    }
    const rows = machines.map(({ name }) => {
      const { luts, brams, depth, latency } = found.get(name) as Line;
      return { name, figures: [luts, brams, depth, latency, published.get(name) ?? 0, budgets.get(name) ?? 0] };
    });
    const total = (column: number): number => sum(rows, ({ figures }) => figures[column]);
    return {
      table: [
        ['machine', 'LUTs', 'blocks', 'depth', 'latency', 'PAYSC LUTs', 'PAYSC blocks'],
        ...rows.map(({ name, figures }) => [name, ...figures]),
        ['total', total(0), total(1), '', '', total(4), total(5)],
      ],
      goals: [
        {
          what: 'LUT4 within the published block RAMs',
          goal: `at most ${MOST_LUTS}`,
          measured: `${total(0)} and ${total(1)} blocks (published: ${total(4)} and ${total(5)})`,
          met: bench.complete ? total(0) <= MOST_LUTS : undefined,
        },
        everyOne(
          'proved, and within its blocks',
          [...found].map(([name, line]) => line.proven && line.brams <= (budgets.get(name) ?? 0)),
        ),
      ],
    };
  },
};
