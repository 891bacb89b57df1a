import { expect, test } from 'vitest';
import { pigeonholes, random3Sat } from '../../../bench/families.ts';
import { formulaOf } from '../../../core/solvers/formula.ts';
import { compareAccelerators } from '../../../main/accelerators/compare.ts';
import { runAccelerator } from '../../../main/accelerators/run.ts';

test('a comparison is plain data, and marks what it assumes', async () => {
  const shown = [];
  const comparison = await compareAccelerators(
    pigeonholes(3),
    { architectures: ['deduction', 'compressed'], settings: { rows: 64 }, route: false, compileSeconds: 7 },
    { onRow: ({ architecture }) => shown.push(architecture) },
  );
  const [specific, general] = comparison.rows;
  expect(JSON.parse(JSON.stringify(comparison))).toEqual(comparison);
  expect(shown).toEqual(['deduction', 'compressed']);
  expect(comparison).toMatchObject({ answer: 'unsat', software: { answer: 'unsat' }, cancelled: false });
  expect(specific).toMatchObject({ status: 'done', answer: 'unsat', fmaxMHz: { value: 25, basis: 'assumed' } });
  expect(specific.seconds.compilation).toEqual({ value: 7, basis: 'assumed' });
  expect(specific.seconds.hardware.value).toBe(specific.cycles.value / 25e6);
  expect(general.seconds).toMatchObject({ compilation: { value: 0 }, configuration: { value: 0 } });
});

test('a circuit far too large for the part never reaches the tools', async () => {
  const stages = new Set();
  const { rows } = await compareAccelerators(
    random3Sat(40, 1),
    { architectures: ['variable-chain'], part: 'lp384' },
    { onProgress: ({ stage }) => stages.add(stage) },
  );
  expect(rows[0]).toMatchObject({ status: 'does-not-fit', note: expect.stringContaining('the lp384 has 384') });
  expect(rows[0].answer).not.toBe('unknown');
  expect([...stages]).not.toContain('routing');
});

test('a cancelled comparison gives what it has', async () => {
  const controller = new AbortController();
  const { rows, cancelled } = await compareAccelerators(
    pigeonholes(11),
    { architectures: ['deduction', 'matrix'], timeLimit: 0.2 },
    { signal: controller.signal, onRow: () => controller.abort() },
  );
  expect(cancelled).toBe(true);
  expect(rows).toMatchObject([{ answer: 'unknown', status: 'done' }, { status: 'cancelled' }]);
});

test('a run shows progress until it is cancelled', async () => {
  const controller = new AbortController();
  const run = await runAccelerator(
    { kind: 'sat', formula: formulaOf(pigeonholes(12)) },
    { architecture: 'deduction' },
    { signal: controller.signal, onProgress: ({ cycles }) => cycles > 0 && controller.abort() },
  );
  expect(run.answer).toBe('unknown');
  expect(run.cycles).toBeGreaterThan(0);
});

test('an architecture that can split a formula fits it to the part, and pays for each circuit', async () => {
  const request = { architectures: ['objectives'], part: 'hx1k', route: false, compileSeconds: 7 };
  const { rows, software } = await compareAccelerators(random3Sat(40, 1), request);
  const [{ status, answer, cells, figures, seconds }] = rows;
  expect([status, answer, figures.circuits > 1, cells.value <= 1280]).toEqual(['done', software.answer, true, true]);
  expect(seconds.compilation.value).toBe(7 * figures.circuitsRun);
});
