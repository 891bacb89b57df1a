import { expect, test } from 'vitest';
import { Random } from '../../../core/logic/random.ts';
import { ANY_STATE } from '../../../core/machine/machine.ts';
import { actsOnceAndRests, splitToFit } from '../../../core/structures/pla/splitting.ts';
import { randomMachine } from '../../support/random-machine.ts';

/** Two states that test eight inputs in order of priority. With gaps, rows also overlap and an output rests at 1. */
function splitCase(seed, gaps) {
  const random = new Random(seed);
  const bit = () => (random.chance(gaps) ? '-' : random.pick('01'));
  const rows = [0, 1].flatMap((from) =>
    Array.from({ length: 9 }, (_, first) => ({
      from,
      when: `${'0'.repeat(first)}1`.padEnd(8, '-').slice(0, 8),
      to: random.below(2),
      outputs: bit() + bit(),
    })),
  );
  const halves = rows.flatMap((row) => [
    { ...row, outputs: `-${row.outputs[1]}` },
    { ...row, when: row.when.replace('-', bit()), to: ANY_STATE },
  ]);
  const frame = randomMachine(seed, { states: 2, inputs: 8 });
  const original = { ...frame, transitions: rows, ...(gaps && { transitions: halves, outputDefaults: '1-' }) };
  return { original, split: splitToFit(original, 8, 'pla-frames') };
}

const splitCases = (gaps) =>
  Array.from({ length: 10 }, (_, seed) => splitCase(seed, gaps)).filter(({ split }) => split?.states.length > 2);

test('split machines with gaps and overlaps pass their check', () => {
  const cases = splitCases(0.3);
  expect(cases.length).toBeGreaterThan(3);
  for (const { original, split } of cases) expect(actsOnceAndRests(original, split)).toBe(true);
});

test('the check finds any wrong output, wrong next state or lost row', () => {
  const cases = splitCases(0);
  expect(cases.length).toBeGreaterThan(3);
  for (const { original, split } of cases)
    for (const [at, row] of split.transitions.entries()) {
      const flipped = { ...row, outputs: (row.outputs[0] === '1' ? '0' : '1') + row.outputs[1] };
      const astray = { ...row, to: row.to < 2 ? 1 - row.to : row.from };
      for (const rows of [[flipped], [astray], []])
        expect(actsOnceAndRests(original, { ...split, transitions: split.transitions.toSpliced(at, 1, ...rows) })).toBe(
          false,
        );
    }
});
