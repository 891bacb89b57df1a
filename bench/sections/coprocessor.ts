import type { Link } from '../../core/accelerators/architecture.ts';
import { coprocessor } from '../../core/accelerators/matrix/coprocessor.ts';
import { modelLink } from '../../core/accelerators/metered-link.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { clausesOf } from '../../core/solvers/formula.ts';
import { withVerilator } from '../../main/accelerators/verilator.ts';
import type { Row } from '../../main/cli/table.ts';
import { Flow } from '../routing.ts';
import { everyOne, type Goal, type Section } from '../section.ts';
import { readFormula } from '../shared.ts';
import { checkCase } from '../small-problems.ts';
import { LATE_RULE, OUR_RULE, RULES, partsSent } from '../splitting-rules.ts';
import type { Workbench } from '../workbench.ts';

const KINDS = ['sat', 'cover', 'colour'] as const;
const [CASES, SIMULATED_CASES] = [2000, 200];
const UF20_SIZE = { rows: 91, columns: 20 };
const HX8K_CELLS = 7680;

/** Tables 3 to 5 of Skliarova and Ferrari: the transfers for hole6, hole7 and hole8. */
const PAPER = [
  { rows: 64, columns: 32, transfers: [60, 420, 3360] },
  { rows: 128, columns: 64, transfers: [4, 28, 224] },
  { rows: 256, columns: 128, transfers: [1, 1, 14] },
];

async function againstExhaustiveSearch(): Promise<Goal[]> {
  const goals: Goal[] = [];
  for (const [how, size] of Object.entries({ whole: { rows: 96, columns: 32 }, split: { rows: 14, columns: 9 } })) {
    const unit = coprocessor(size);
    const link = modelLink(unit.model());
    for (const kind of KINDS) {
      const checks = [];
      for (let seed = 0; seed < CASES; seed++) checks.push(await checkCase(kind, seed, unit, link));
      const sent = checks.filter(({ outcome }) => outcome.transfers > 0).length;
      const what = `${kind}, ${how}, as exhaustive search (${sent} reach the hardware)`;
      goals.push(
        everyOne(
          what,
          checks.map(({ agrees }) => agrees),
        ),
      );
    }
  }
  return goals;
}

/** Every request goes to both, and their replies hold the answers and the cycles. */
function againstVerilator(): Promise<Goal[]> {
  const unit = coprocessor({ ...UF20_SIZE, huffman: true });
  const model = unit.model();
  return withVerilator(unit.rtl(), async (simulator) => {
    const same: boolean[] = [];
    const both: Link = {
      async exchange(request, replyBytes) {
        const reply = await simulator.exchange(request, replyBytes);
        same.push(Buffer.from(reply).equals(model(request)));
        return reply;
      },
    };
    const right: boolean[] = [];
    for (let seed = 0; seed < SIMULATED_CASES; seed++)
      for (const kind of KINDS) right.push((await checkCase(kind, seed, unit, both)).agrees);
    for (const [name, answer] of Object.entries({ 'uf20-01': 'sat', 'uuf50-01': 'unsat', hole7: 'unsat' }))
      for (const favourites of [false, true])
        right.push((await unit.solve(readFormula(`${name}.cnf`), both, { favourites })).answer === answer);
    return [
      everyOne('right answers under Verilator, three problems on one build', right),
      everyOne("replies under Verilator that are the model's, cycles included", same),
    ];
  });
}

async function pigeonholes(): Promise<{ table: Row[]; goals: Goal[] }> {
  const table: Row[] = [['File', 'Size', 'Cycles', 'Transfers', 'Paper', ...RULES.map(({ title }) => title)]];
  const [confirmed, explained]: boolean[][] = [[], []];
  for (const { transfers: theirs, ...size } of PAPER)
    for (const [at, name] of ['hole6', 'hole7', 'hole8'].entries()) {
      const [unit, formula] = [coprocessor(size), readFormula(`${name}.cnf`)];
      const { answer, cycles, transfers } = await unit.solve(formula, modelLink(unit.model()));
      // Without the pure columns the tree of hole8 is large, and the smaller files tell the rules apart.
      const tried = RULES.filter((rule) => name !== 'hole8' || rule === OUR_RULE || rule === LATE_RULE);
      const parts = new Map(tried.map((rule) => [rule, partsSent(clausesOf(formula), size, rule)]));
      const figures = [cycles, transfers, theirs[at], ...RULES.map((rule) => parts.get(rule) ?? '-')];
      table.push([name, `${size.rows} by ${size.columns}`, ...figures]);
      confirmed.push(answer === 'unsat' && transfers === parts.get(OUR_RULE));
      explained.push(parts.get(LATE_RULE) === theirs[at]);
    }
  const goals = [
    everyOne('hole6 to hole8 refuted, in as many transfers as a separate count gives', confirmed),
    everyOne("the paper's transfers, by one more branch after the test", explained),
  ];
  return { table, goals };
}

async function routed(bench: Workbench): Promise<Goal> {
  const flow = new Flow(bench.subfolder('coprocessor'), rtlVerilog(coprocessor(UF20_SIZE).rtl()), 'accelerator', false);
  if (!(await flow.synthesise())) throw new Error('Yosys did not finish on the co-processor');
  const { cells, fmaxMHz } = await flow.route(1);
  const measured = `${cells} cells, ${fmaxMHz} MHz`;
  return { what: '91 by 20 on an iCE40 HX8K', goal: `at most ${HX8K_CELLS} cells`, measured, met: cells <= HX8K_CELLS };
}

export const matrixCoprocessor: Section = {
  id: 'coprocessor',
  title: 'The matrix co-processor',
  needs: ['verilator', 'yosys', 'nextpnr-ice40'],
  async run(bench) {
    const { table, goals } = await pigeonholes();
    return {
      table,
      goals: [...(await againstExhaustiveSearch()), ...(await againstVerilator()), ...goals, await routed(bench)],
    };
  },
};
