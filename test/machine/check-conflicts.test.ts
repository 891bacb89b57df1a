import { expect, test } from 'vitest';
import { Random } from '../../core/logic/random.ts';
import { findConflicts, rowsConflict } from '../../core/machine/check-conflicts.ts';
import { rowsByState } from '../../core/machine/machine.ts';
import { kiss2 } from '../formats/meaning.ts';

const linePairs = (machine) => findConflicts(machine).map(({ line, related }) => `${related[0].line} ${line}`);

test('among many rows that mostly agree, the conflicts are those of comparing all pairs', () => {
  let conflicts = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const cube = () => Array.from({ length: 7 }, () => random.pick('01-')).join('');
    const row = () =>
      `${cube()} ${random.pick('ab*')} ${random.chance(0.01) ? 'b' : random.pick('a*')} ${random.chance(0.01) ? 0 : random.pick('1-')}`;
    const machine = kiss2(Array.from({ length: 70 }, row).join('\n'));
    const pairs = rowsByState(machine).flatMap((rows) =>
      rows.flatMap((b, i) =>
        rows.slice(0, i).flatMap((a) => (rowsConflict(a, b) ? `${a.place.line} ${b.place.line}` : [])),
      ),
    );
    const found = linePairs(machine);
    expect(found).toHaveLength(Math.min(20, new Set(pairs).size));
    expect(pairs).toEqual(expect.arrayContaining(found));
    conflicts += found.length;
  }
  expect(conflicts).toBeGreaterThan(200);
});

test('one row that disagrees is found behind many that are alike', () => {
  expect(linePairs(kiss2(`${'0- a a 1\n'.repeat(30_000)}1- a a 1\n11 a a 0`))).toEqual(['30001 30002']);
});
