import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TooLarge, type Architecture } from '../../core/accelerators/architecture.ts';
import { ARCHITECTURES, ownSettings } from '../../core/accelerators/architectures.ts';
import { verilogReplay } from '../../core/accelerators/replay-bench.ts';
import { prepare, runPrepared } from '../../core/accelerators/run.ts';
import { Random } from '../../core/logic/random.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { clauseCount, formulaOf, type Formula, type SatAnswer } from '../../core/solvers/formula.ts';
import { implementVerilog } from '../../main/toolchains/implement.ts';
import { ToolError } from '../../main/toolchains/toolchain.ts';
import { pigeonholes, random3Sat } from '../families.ts';
import { execute } from '../process.ts';
import { everyOne, sum, type Section } from '../section.ts';
import { readFormulas } from '../shared.ts';
import { hasModel } from '../small-problems.ts';
import { untimed } from '../workbench.ts';

const SEEDED = 300;
/** A small file has at most so many variables, and every complete architecture must answer it. */
const SMALL = { variables: 45, limitMs: 30_000 };
/** On the others up to this size, an answer must be right, but none need come. */
const MEDIUM = { variables: 100, limitMs: 500 };

interface Known {
  readonly formula: Formula;
  readonly answer: SatAnswer;
}

/** Mostly 3-SAT around its threshold, with some short and long clauses, repeated literals and tautologies. */
function seeded(seed: number): Known {
  const random = new Random(seed);
  const variables = 4 + random.below(9);
  const literal = (): number => (random.chance(0.5) ? -1 : 1) * (1 + random.below(variables));
  const clause = (): number[] => Array.from({ length: random.chance(0.15) ? 1 + random.below(6) : 3 }, literal);
  const clauses = Array.from({ length: 2 * variables + random.below(5 * variables) }, clause);
  return { formula: formulaOf(clauses, variables), answer: hasModel(clauses, variables) ? 'sat' : 'unsat' };
}

/** `runPrepared` checks each model against its formula. */
async function tally(
  architecture: Architecture,
  cases: readonly Known[],
  limitMs: number,
): Promise<Record<string, number>> {
  const counts = { right: 0, open: 0, wrong: 0 };
  for (const { formula, answer } of cases) {
    const deadline = performance.now() + limitMs;
    // A local search cannot split a formula, so its template is made to hold it.
    const sizes = architecture.complete ? {} : { rows: clauseCount(formula), columns: formula.variables };
    try {
      const prepared = prepare(architecture, formula, ownSettings(architecture, sizes));
      const run = await runPrepared(prepared, { shouldStop: () => performance.now() > deadline });
      counts[run.answer === answer ? 'right' : run.answer === 'unknown' ? 'open' : 'wrong']++;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      counts.open++;
    }
  }
  return counts;
}

export const accelerators: Section = {
  id: 'accelerators',
  title: 'Answers of the accelerators',
  needs: [],
  async run() {
    const made = Array.from({ length: SEEDED }, (_, seed) => seeded(seed));
    const files = readFormulas().filter(({ formula }) => formula.variables <= MEDIUM.variables);
    const small = files.filter(({ formula }) => formula.variables <= SMALL.variables);
    const medium = files.filter((file) => !small.includes(file));
    const rows = [];
    for (const architecture of ARCHITECTURES) {
      const tallies = [
        await tally(architecture, made, SMALL.limitMs),
        await tally(architecture, small, SMALL.limitMs),
        await tally(architecture, medium, MEDIUM.limitMs),
      ];
      const [open, wrong] = [tallies[0].open + tallies[1].open, sum(tallies, ({ wrong }) => wrong)];
      rows.push({ ...architecture, rights: tallies.map(({ right }) => right), open, wrong });
    }
    return {
      table: [
        [
          'architecture',
          `right of ${made.length} seeded`,
          `of ${small.length} files to ${SMALL.variables} variables`,
          `of ${medium.length} more to ${MEDIUM.variables}, in ${MEDIUM.limitMs} ms`,
          'wrong',
        ],
        ...rows.map(({ id, rights, wrong }) => [id, ...rights, wrong]),
      ],
      goals: [
        everyOne(
          'Complete architectures that answer every seeded formula and small file, and none wrongly',
          rows.filter(({ complete }) => complete).map(({ open, wrong }) => open + wrong === 0),
        ),
        everyOne(
          'Incomplete architectures that give no wrong answer',
          rows.filter(({ complete }) => !complete).map(({ wrong }) => wrong === 0),
        ),
      ],
    };
  },
};

/** The one that is routed is the first. */
const REPLAYED = [formulaOf(random3Sat(8, 1)), formulaOf(random3Sat(10, 2)), formulaOf(pigeonholes(3))];

/** Sizes that just hold those formulas, and short searches, keep the tools quick. */
const SIZES = { rows: 48, columns: 16, flips: 100, tries: 2 };

export const acceleratorRtl: Section = {
  id: 'accelerator-rtl',
  title: "The accelerators' RTL: beside its model, and routed on an iCE40 HX8K",
  needs: ['iverilog', 'vvp', 'yosys', 'nextpnr-ice40', 'icepack'],
  async run(bench) {
    const rows = await untimed(ARCHITECTURES, async (architecture) => {
      const folder = bench.subfolder('accelerators', architecture.id);
      const [source, simulation] = [join(folder, 'all.v'), join(folder, 'all.vvp')];
      const replays = [];
      for (const formula of REPLAYED) {
        const prepared = prepare(architecture, formula, ownSettings(architecture, SIZES));
        if (!prepared.accelerator) throw new Error('a formula of the benchmark needs no search');
        const { answer, transcript, cycles } = await runPrepared(prepared);
        const verilog = rtlVerilog(prepared.accelerator.rtl());
        writeFileSync(source, verilog + verilogReplay('accelerator', transcript, cycles));
        const compiled = await execute('iverilog', ['-o', simulation, source]);
        const { stdout } = await execute('vvp', ['-n', simulation]);
        replays.push({ verilog, answer, cycles, matches: compiled.status === 0 && stdout.startsWith('PASS') });
      }
      const { figures } = await implementVerilog(
        { verilog: replays[0].verilog, target: 'ice40' },
        { clockMhz: 12 },
      ).catch((error: unknown) => {
        if (error instanceof ToolError) return { figures: undefined };
        throw error;
      });
      return { id: architecture.id, replays, figures };
    });
    return {
      table: [
        ['architecture', 'replays that match', 'answer', 'cycles', 'cells', 'block RAMs', 'MHz'],
        ...rows.map(({ id, replays, figures }) => [
          id,
          `${replays.filter(({ matches }) => matches).length} of ${replays.length}`,
          replays[0].answer,
          replays[0].cycles,
          figures?.logicCells ?? '-',
          figures?.brams ?? '-',
          figures?.fmaxMHz?.toFixed(1) ?? '-',
        ]),
      ],
      goals: [
        everyOne(
          "Architectures whose RTL gives the model's answers and cycles under Icarus",
          rows.map(({ replays }) => replays.every(({ matches }) => matches)),
        ),
        everyOne(
          'Architectures that go through Yosys and nextpnr',
          rows.map(({ figures }) => figures?.fmaxMHz !== undefined),
        ),
      ],
    };
  },
};
