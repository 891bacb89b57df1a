import { expect, test } from 'vitest';
import { ARCHITECTURE_OPTIONS, ARCHITECTURES, ownSettings } from '../../core/accelerators/architectures.ts';
import { judge } from '../../core/accelerators/compare/comparison.ts';
import { assumed, formatSeconds, measured } from '../../core/accelerators/compare/figure.ts';
import { communicationTime, hardwareTime, totalTime } from '../../core/accelerators/compare/times.ts';
import { linkToModel, prepare, runPrepared } from '../../core/accelerators/run.ts';
import { fingerprintOf } from '../../core/accelerators/uart/fingerprint.ts';
import { formulaOf } from '../../core/solvers/formula.ts';
import { pigeonholes } from '../../bench/families.ts';

const ONE_MODEL = [
  [2, 5, 7],
  [-2, 5],
  [-5, 7, 7],
  [-7, 2],
  [3, -3],
  [-2, -5, -7, 8],
];

test.each(ARCHITECTURES)('$id answers, in the numbers of the formula', async (architecture) => {
  const run = (clauses) => runPrepared(prepare(architecture, formulaOf(clauses)));
  const found = await run(ONE_MODEL);
  expect(found).toMatchObject({ answer: 'sat', model: [-1, 2, -3, -4, 5, -6, 7, 8] });
  expect((await run(pigeonholes(2))).answer).toBe(architecture.complete ? 'unsat' : 'unknown');
  expect((await run([[1], [1e9, -1]])).model).toEqual([1, 1e9]);
  expect(await run([[1], []])).toMatchObject({ answer: 'unsat', cycles: 0 });
  expect(await run([])).toMatchObject({ answer: 'sat', model: [] });
});

// Behind a board's link nothing else counts cycles or stops. The three that are left out make a single request.
test.each(ARCHITECTURES.filter(({ id }) => !['deduction', 'variable-chain', 'podem'].includes(id)))(
  'the host of $id reports and stops between its requests',
  async (architecture) => {
    const sizes = architecture.complete ? { rows: 12, columns: 8, maxClauses: 30 } : {};
    const settings = ownSettings(architecture, { ...sizes, allSolutions: true, partition: 'file' });
    const clauses = architecture.id === 'dynamic-order' ? pigeonholes(3).slice(1) : pigeonholes(5);
    const prepared = prepare(architecture, formulaOf(clauses), settings);
    let reached = 0;
    const control = { onProgress: (cycles) => (reached = cycles), shouldStop: () => reached > 0 };
    const run = await runPrepared(prepared, control, linkToModel(prepared.accelerator, {}));
    expect([run.answer, run.cycles, reached > 0]).toEqual(['unknown', reached, true]);
  },
);

test('a fingerprint is the same for each build of a circuit, and differs with the architecture and the formula', () => {
  const settings = { rows: 8, columns: 4, pages: 2, pageClauses: 2, partition: 'file' };
  const printOf = (architecture, last) => {
    const { accelerator } = prepare(architecture, formulaOf([[1, 2], last]), ownSettings(architecture, settings));
    return String(fingerprintOf(accelerator.rtl()));
  };
  const prints = ARCHITECTURES.map((architecture) => printOf(architecture, [1, -2]));
  expect(new Set(prints).size).toBe(ARCHITECTURES.length);
  ARCHITECTURES.forEach((architecture, at) => {
    expect(printOf(architecture, [1, -2])).toBe(prints[at]);
    expect(printOf(architecture, [-1, -2]) !== prints[at]).toBe(architecture.instanceSpecific);
  });
});

test('architectures that share an option agree on it', () => {
  for (const spec of ARCHITECTURES.flatMap(({ options }) => options))
    expect(ARCHITECTURE_OPTIONS.find(({ id }) => id === spec.id)).toEqual(spec);
});

test('a time is as weak as its weakest part', () => {
  const hardware = hardwareTime({ value: 5e6, basis: 'simulated' }, measured(50));
  const traffic = { exchanges: 2, bytesSent: 90, bytesReceived: 6 };
  const communication = communicationTime(traffic, { baud: 9600, latencyMs: 50 });
  expect(totalTime(measured(3), assumed(0.5), { software: measured(0.4), communication, hardware })).toMatchObject({
    communication: { value: 0.2, basis: 'assumed' },
    execution: { value: 0.5, basis: 'simulated' },
    total: { value: 4.2, basis: 'assumed' },
  });
  expect([0, 0.001234, 1234.5].map(formatSeconds)).toEqual(['0 s', '1.23 ms', '1,230 s']);
});

test('the verdict names the winner, and a disagreement is a fault', () => {
  const software = { answer: 'unsat', seconds: measured(2) };
  const row = (architecture, answer, execution, total) => ({
    architecture,
    answer,
    seconds: { execution: measured(execution), total: measured(total) },
  });
  expect(judge(software, [row('a', 'unsat', 0.5, 8), row('b', 'unknown', 0, 0)])).toEqual({
    answer: 'unsat',
    fastest: 'software',
    verdict: expect.stringMatching(/^Software wins: it is 4 times.* alone, a is 4 times/),
  });
  expect(judge(software, [row('a', 'unsat', 0.5, 8), row('b', 'unsat', 1, 1)]).fastest).toBe('b');
  expect(judge({ ...software, answer: 'unknown' }, [row('a', 'sat', 1, 8)]).fastest).toBeUndefined();
  expect(() => judge(software, [row('a', 'sat', 1, 1)])).toThrow('software answers unsat, but a has a model');
});
