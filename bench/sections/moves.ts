import { readFileSync } from 'node:fs';
import { findTarget } from '../../core/circuit/targets.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { cooling } from '../../core/explore/schedule.ts';
import { seedNetwork } from '../../core/explore/seed.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { PLAIN_SETTINGS, anneal } from '../../core/logic/optimiser/anneal.ts';
import { MOVE_MIX, type MoveMix } from '../../core/logic/optimiser/tuning.ts';
import { unmerged } from '../../core/machine/reduction.ts';
import { resolveOptions } from '../../core/method.ts';
import type { Section } from '../section.ts';

const WORK = 2e8;
/** Smaller machines end the same with any moves, and larger ones are still descending when the work is spent. */
const [FEWEST_LUTS, MOST_LUTS] = [24, 110];

const TRIALS = [
  { title: 'lut6', target: 'lut6', delayLimit: Infinity },
  { title: 'ice40', target: 'ice40', delayLimit: Infinity },
  { title: 'lut6, 2 levels', target: 'lut6', delayLimit: 2 },
];

const MIXES: readonly [string, Partial<MoveMix>][] = [
  ['every move', {}],
  ['no new LUT', { newLut: 0 }],
  ['no new register', { newRegister: 0 }],
  ['no recode', { recode: 0 }],
  ['no feeding apart', { feedApart: 0 }],
  ['no focus on late LUTs', { lateDraws: 0 }],
  ['rewiring alone', { newLut: 0, newRegister: 0, recode: 0, lateDraws: 0 }],
];

function trialRun(
  file: string,
  { target, delayLimit }: (typeof TRIALS)[number],
  mix: MoveMix,
): { cells: number; late: boolean } {
  const { lutInputs, packing } = findTarget(target);
  const start = {
    merged: false,
    encoder: 'one-hot',
    structure: 'luts',
    mapping: 'usual',
    shallow: Number.isFinite(delayLimit),
  };
  const source = unmerged(readMachine(readFileSync(file), file).machine);
  const { table, network } = seedNetwork(source, start, resolveOptions<SynthOptions>(SYNTH_OPTIONS, { target }));
  const temperatures = cooling(network.luts.length / 2, delayLimit, 0, 1);
  const settings = {
    ...PLAIN_SETTINGS,
    lutInputs,
    packing,
    delayLimit,
    keepCodes: false,
    work: WORK,
    temperatures,
    mix,
  };
  const { best, last } = anneal(table, network, settings);
  return { cells: (best ?? last).cells, late: best === undefined };
}

export const moves: Section = {
  id: 'moves',
  title: 'Cells after one annealing run from one-hot, with each move left out in turn',
  needs: [],
  run({ machines }) {
    const chosen = machines.filter(({ reference }) => reference.lut6 >= FEWEST_LUTS && reference.lut6 <= MOST_LUTS);
    const rows = MIXES.map(([title, change]) => {
      const trials = TRIALS.map((trial) => chosen.map(({ file }) => trialRun(file, trial, { ...MOVE_MIX, ...change })));
      const totals = trials.map((runs) => runs.reduce((sum, { cells }) => sum + cells, 0));
      return [title, ...totals, trials.flat().filter(({ late }) => late).length];
    });
    const header = [`${chosen.length} machines`, ...TRIALS.map(({ title }) => title), 'of those, too deep'];
    return Promise.resolve({ table: [header, ...rows], goals: [] });
  },
};
