import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMPRESSED } from '../../../core/accelerators/compressed/architecture.ts';
import { requestFor } from '../../../core/accelerators/compressed/protocol.ts';
import { modelLink } from '../../../core/accelerators/metered-link.ts';
import { prepare, runPrepared } from '../../../core/accelerators/run.ts';
import { Random } from '../../../core/logic/random.ts';
import { rtlVerilog } from '../../../core/rtl/verilog.ts';
import { formulaOf, satisfies } from '../../../core/solvers/formula.ts';
import { lacks, run, scratchFolder } from '../../support/oracles.ts';
import { replay } from '../../support/replay.ts';

function randomFormula(seed) {
  const random = new Random(seed);
  const variables = 3 + random.below(6);
  const clause = () =>
    random
      .shuffled(Array(variables).keys())
      .slice(0, random.pick([2, 3, 3, 3, 3, 3, 5]) - +random.chance(0.05))
      .map((at) => (random.chance(0.5) ? at + 1 : -at - 1));
  return formulaOf(Array.from({ length: 3 * variables + random.below(3 * variables) }, clause), variables);
}

function hasModel(formula) {
  const model = (bits) => Array.from({ length: formula.variables }, (_, at) => ((bits >> at) & 1 ? at + 1 : -at - 1));
  return Array.from({ length: 2 ** formula.variables }).some((_, bits) => satisfies(formula, model(bits)));
}

function pigeons(holes) {
  const rows = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  const apart = rows.flatMap((row, at) => rows.slice(0, at).flatMap((other) => row.map((v, i) => [-v, -other[i]])));
  return formulaOf([...rows, ...apart]);
}

const WHOLE = { rows: 100, columns: 31 };
const SPLIT = { rows: 16, columns: 8 };
const solve = (formula, settings, control) => runPrepared(prepare(COMPRESSED, formula, settings), control);

it('agrees with exhaustive search, whole and in parts', async () => {
  const seen = new Set();
  for (let seed = 0; seed < 300; seed++) {
    const formula = randomFormula(seed);
    const expected = hasModel(formula) ? 'sat' : 'unsat';
    for (const size of [WHOLE, SPLIT]) {
      const { answer, traffic } = await solve(formula, { ...size, columnOrder: seed % 2 ? 'fullest' : 'sparsest' });
      expect(answer, `seed ${seed}`).toBe(expected);
      seen.add(`${answer} ${Math.min(traffic.exchanges, 2)}`);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['sat 1', 'sat 2', 'unsat 1', 'unsat 2']));
});

it('refuses the reply of a build of another size', async () => {
  const other = prepare(COMPRESSED, pigeons(3), { ...WHOLE, columns: 30 }).accelerator.model({});
  const running = runPrepared(prepare(COMPRESSED, pigeons(3), WHOLE), {}, modelLink(other));
  await expect(running).rejects.toThrow('built with --rows 100 --columns 30');
});

it('packs a row as indices and values, with all ones for an absent element', () => {
  expect([...requestFor([[-1, 7]], 7)]).toEqual([0, 0, 0b1110_0000, 0b0111]);
});

it.each([
  ['the hardware', { rows: 1024, columns: 255 }],
  ['the host', SPLIT],
])('stops while %s searches', async (_, size) => {
  let polls = 0;
  const { answer } = await solve(pigeons(10), size, { shouldStop: () => ++polls > 2 });
  expect(answer).toBe('unknown');
});

for (const [language, tool, size] of [
  ['verilog', 'iverilog', WHOLE],
  ['verilog', 'iverilog', SPLIT],
  ['vhdl', 'ghdl', SPLIT],
])
  it.skipIf(lacks(tool))(`solves many formulas on one build of ${size.rows} rows in ${language}`, async () => {
    const formulas = [pigeons(3), ...Array.from({ length: size === WHOLE ? 8 : 24 }, (_, seed) => randomFormula(seed))];
    const runs = await Promise.all(formulas.map((formula) => solve(formula, size)));
    const transcript = runs.flatMap((one) => one.transcript);
    const cycles = runs.reduce((sum, one) => sum + one.cycles, 0);
    expect(new Set(transcript.map(({ reply }) => reply[10] & 1))).toEqual(new Set([0, 1]));
    const module = prepare(COMPRESSED, formulas[0], size).accelerator.rtl();
    expect(replay(module, { transcript, cycles }, language)).toContain('PASS');
  });

it.skipIf(lacks('verilator'))("passes Verilator's lint", () => {
  const file = join(scratchFolder(), 'accelerator.v');
  writeFileSync(file, rtlVerilog(prepare(COMPRESSED, pigeons(3), SPLIT).accelerator.rtl()));
  expect(run('verilator', ['--lint-only', file])).toMatchObject({ status: 0, stderr: '' });
});
