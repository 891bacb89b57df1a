import { expect, test } from 'vitest';
import { machineCase } from '../../bench/random/cases.ts';
import { benchChecks } from '../../bench/random/other-tools.ts';
import { timedTrials } from '../../bench/random/timed-trials.ts';
import { runTrial } from '../../bench/random/trial.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { lacks, scratchFolder } from '../support/oracles.ts';

const seeds = (count) => [...Array(count).keys()];

test('every choice and flag of the option table is drawn, but the effort', () => {
  const drawn = seeds(1500).map((seed) => machineCase(seed).options);
  for (const { id, kind, choices } of SYNTH_OPTIONS) {
    const wanted = kind === 'flag' ? [false, true] : (choices?.map((choice) => choice.id) ?? []);
    if (id !== 'effort') expect(drawn.map((options) => options[id])).toEqual(expect.arrayContaining(wanted));
  }
});

test.each([
  ['machine', 100],
  ['scheme', 5],
  ['template', 5],
])('a %s through random options is proved or declined', async (kind, count) => {
  const outcomes = [];
  for (const seed of seeds(count)) outcomes.push({ seed, ...(await runTrial({ kind, seed, wantsFiles: false })) });
  expect(outcomes.filter(({ result }) => result === 'failed')).toEqual([]);
  expect(outcomes.filter(({ result }) => result === 'proved').length).toBeGreaterThan(count / 2);
});

test('a trial that overruns fails', async () => {
  const [outcome] = await timedTrials([{ kind: 'machine', seed: 0, wantsFiles: false }], 1, 5);
  expect(outcome).toMatchObject({ result: 'failed', reason: expect.stringContaining('no answer within') });
});

test.skipIf(lacks('iverilog', 'vvp', 'ghdl', 'yosys'))(
  'the tools pass a stack in LUT RAM, and fail it once it is spoilt',
  async () => {
    const { written } = await runTrial({ kind: 'scheme', seed: 21, wantsFiles: true });
    expect(written.files[0].text).toContain('distributed');
    const faults = async (files) =>
      (await benchChecks({ ...written, files }, scratchFolder())).map(({ fault }) => fault);
    expect(await faults(written.files)).toEqual([undefined, undefined, undefined]);
    const spoilt = written.files.map(({ name, text }) => ({
      name,
      text: name.includes('_tb') ? text : text.replace(/(posedge |\()clk\b(?=[ )])/g, '$1rst'),
    }));
    expect(await faults(spoilt)).toEqual(Array(3).fill(expect.stringContaining('FAIL')));
  },
);
