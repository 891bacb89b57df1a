import { expect, test } from 'vitest';
import { inputError } from '../../core/formats/diagnostic.ts';
import { FORMATS } from '../../core/formats/formats.ts';
import { mutant, outcomesOf } from '../../scripts/fuzz/fuzzer.ts';
import { READERS } from '../../scripts/fuzz/readers.ts';

test.each(Object.keys(READERS))('%s gives a result or a placed diagnostic', (name) => {
  const reader = READERS[name];
  for (const seed of reader.seeds) reader.read(Buffer.from(seed), reader.file);
  const sources = Array.from({ length: 80 }, (_, seed) => mutant(name, seed));
  const outcomes = outcomesOf(reader, sources, 60);
  expect(outcomes.flatMap(({ kind, cause }, seed) => (kind === 'fault' ? [{ seed, cause }] : []))).toEqual([]);
  expect(outcomes).toContainEqual({ kind: 'refused' });
});

test('every format that is read is fuzzed', () => {
  expect(Object.keys(READERS)).toEqual(expect.arrayContaining(FORMATS.filter(({ read }) => read).map(({ id }) => id)));
});

test('the fuzzer notices a crash, a missing place and a hang', () => {
  const read = ([kind]) => {
    if (kind === 0) throw new TypeError('crash');
    if (kind === 1) throw inputError('f', { line: NaN, column: 1 }, 'code', 'cause', 'mend');
    for (;;);
  };
  const outcomes = outcomesOf({ file: 'f', read }, [[0], [1], [2]], 0.2);
  expect(outcomes.map(({ cause }) => cause.slice(0, 9))).toEqual(['TypeError', 'no place:', 'no answer']);
});
