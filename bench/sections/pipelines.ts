import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { busLayout, placed } from '../../core/accelerators/parts/clause-pipeline-bus.ts';
import { PIPELINES } from '../../core/accelerators/pipelines/architecture.ts';
import type { Work } from '../../core/accelerators/pipelines/protocol.ts';
import { forecast, predictedSpeedUp } from '../../core/accelerators/pipelines/speed-up.ts';
import { prepare, runPrepared, settingsFor, type GivenSettings } from '../../core/accelerators/run.ts';
import { writeDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import type { Formula } from '../../core/solvers/formula.ts';
import type { Row } from '../../main/cli/table.ts';
import { execute } from '../process.ts';
import { everyOne, geometricMean, type Goal, type Section } from '../section.ts';
import { readFormula } from '../shared.ts';

const COUNTS = [2, 4, 8, 16, 32, 64];
/** Table 1 of Redekopp and Dandalis: the speed-ups over one pipeline. */
const PAPER: Readonly<Record<string, readonly number[]>> = {
  'par8-1-c': [0.94, 1.32, 2.21, 2.64, 2.99, 3.21],
  hole6: [1.23, 2.08, 3.32, 4.69, 5.88, 6.73],
  'aim-50-2_0-no-4': [1.17, 1.92, 3.08, 3.74, 4.73, 4.54],
  'aim-50-1_6-yes1-1': [1.32, 1.88, 2.96, 3.67, 3.73, 3.34],
  'aim-100-3_4-yes1-4': [1.27, 2.12, 3.58, 5.75, 8.35, 9.97],
};
const NAMES = Object.keys(PAPER);
/** The paper gives neither. These fit its table well; the other settings show how much they matter. */
const FITTED = { busWidth: 32, decisionOrder: 'file' };
const DEFAULTS = { busWidth: 8, decisionOrder: 'occurrences' };
const OTHERS = [
  ...[4, 8, 16, 64].map((busWidth) => ({ ...FITTED, busWidth })),
  { ...FITTED, decisionOrder: 'occurrences' },
  DEFAULTS,
];

type Run = Work & { readonly answer: string };

const read = (name: string): Formula => readFormula(`${name}.cnf`);
const described = ({ busWidth, decisionOrder }: GivenSettings): string => `bus ${busWidth}, order ${decisionOrder}`;
const row = (name: string, what: string, values: readonly number[]): Row => [
  name,
  what,
  ...values.map((value) => value.toFixed(2)),
];
const note = (what: string, measured: string): Goal => ({
  what: `pipelines: ${what}`,
  goal: '',
  measured,
  met: undefined,
});

async function run(name: string, settings: GivenSettings): Promise<Run> {
  const prepared = prepare(PIPELINES, read(name), { tuning: 'fixed', partition: 'file', ...settings });
  const { answer, cycles, figures = {} } = await runPrepared(prepared);
  return { answer, cycles, steps: figures.steps, passes: figures.passes, merges: figures.merges };
}

/** For each file, its runs with one pipeline and with each of the counts. */
async function wholeTable(settings: GivenSettings): Promise<Run[][]> {
  const table: Run[][] = NAMES.map(() => []);
  for (const [at, name] of NAMES.entries())
    for (const pipelines of [1, ...COUNTS]) table[at].push(await run(name, { ...settings, pipelines }));
  return table;
}

const speedUps = ([single, ...others]: readonly Work[]): number[] => others.map(({ cycles }) => single.cycles / cycles);

function distance(settings: GivenSettings, table: readonly Run[][]): Goal {
  const ratios = table.flatMap((runs, file) => speedUps(runs).map((ours, at) => ours / PAPER[NAMES[file]][at]));
  const spread = geometricMean(ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
  return note(
    `speed-ups over the paper's, ${described(settings)}`,
    `${geometricMean(ratios).toFixed(2)}, off by ${(100 * (spread - 1)).toFixed(0)}% in the mean`,
  );
}

function rowsOf(name: string, runs: readonly Run[]): Row[] {
  const [formula, settings] = [read(name), settingsFor(PIPELINES, FITTED)];
  const circuit = { layout: busLayout(formula.variables, settings), clauses: placed(formula, settings).clauses };
  const predicted = COUNTS.map((rings, at) => predictedSpeedUp(circuit, runs[0], rings, runs[at + 1]));
  const trials = forecast(circuit, Math.max(...COUNTS));
  return [
    row(name, 'paper', PAPER[name]),
    row('', 'simulated', speedUps(runs)),
    row('', 'formula, whole run', predicted),
    row(
      '',
      'formula, short trial',
      trials.slice(1).map(({ speedUp }) => speedUp),
    ),
    row('', 'whole cycles, short trial', speedUps(trials)),
  ];
}

async function partitionGain(settings: GivenSettings, partition: string): Promise<Goal> {
  const gains: number[] = [];
  for (const name of NAMES) {
    const sixteen = { ...settings, pipelines: 16 };
    gains.push((await run(name, sixteen)).cycles / (await run(name, { ...sixteen, partition })).cycles);
  }
  const mean = geometricMean(gains);
  return {
    ...note(
      `partition by ${partition} over file order at 16, ${described(settings)}`,
      `${mean.toFixed(2)} (${gains.map((gain) => gain.toFixed(2)).join(', ')})`,
    ),
    ...(partition === 'trial' && { goal: 'at least 1.25', met: mean >= 1.25 }),
  };
}

export const pipelines: Section = {
  id: 'pipelines',
  title: `Speed-up of parallel pipelines over one, beside Redekopp and Dandalis (${described(FITTED)})`,
  needs: ['minisat'],
  async run(bench) {
    const start = performance.now();
    const table = await wholeTable(FITTED);
    const seconds = (performance.now() - start) / 1000;
    const hole9 = join(bench.subfolder('pipelines'), 'hole9.cnf');
    writeFileSync(hole9, writeDimacsCnf(read('hole9')));
    const minisat = await execute('minisat', ['-verb=0', hole9]);
    const sameSearch = table.map((runs, file) => {
      const known = /hole|-no-/.test(NAMES[file]) ? 'unsat' : 'sat';
      return runs.every(({ answer, steps }) => answer === known && steps === runs[0].steps);
    });
    const goals = [
      everyOne('pipelines: the known answer, by the same search at every count', sameSearch),
      {
        what: "pipelines: time of the table over MiniSat's on hole9",
        goal: 'at most 10',
        measured: `${(seconds / minisat.seconds).toFixed(2)} (${seconds.toFixed(1)} s, ${minisat.seconds.toFixed(1)} s)`,
        met: minisat.status === 20 && seconds <= 10 * minisat.seconds,
      },
    ];
    const further = [distance(FITTED, table)];
    for (const settings of bench.complete ? OTHERS : []) further.push(distance(settings, await wholeTable(settings)));
    for (const partition of ['trial', 'structure'])
      for (const settings of [FITTED, DEFAULTS]) further.push(await partitionGain(settings, partition));
    return {
      table: [['formula', 'source', ...COUNTS.map(String)], ...NAMES.flatMap((name, at) => rowsOf(name, table[at]))],
      goals: [...goals, ...further],
    };
  },
};
