import { expect, test } from 'vitest';
import { readExample, runExample } from '../../bench/scheme-examples.ts';
import { synthesizeScheme } from '../../core/hierarchy/design/synthesize.ts';
import { lacks } from '../support/oracles.ts';

const withTools = test.skipIf(lacks('iverilog', 'vvp', 'ghdl'));

/** What the example's bench prints, which must be the same in both languages, to the cycle. */
async function printed(name, structure) {
  const design = await synthesizeScheme(readExample(name), { structure, effort: 'low' });
  const [verilog, vhdl] = await Promise.all(['verilog', 'vhdl'].map((language) => runExample(name, design, language)));
  expect(vhdl).toEqual(verilog);
  return verilog.lines;
}

withTools('the greatest common divisor, on two stacks', async () => {
  const lines = await printed('gcd', 'two-stack');
  expect(lines).toHaveLength(25);
  for (const [, x, y, ...answer] of lines) {
    let [a, b, divisions] = [x, y, 0];
    while (b > 0) [a, b, divisions] = [b, a % b, divisions + 1];
    expect(answer).toEqual([a, divisions]);
  }
});

withTools('the tree sort, on a return stack', async () => {
  const sizes = [];
  let [items, sorted] = [[], []];
  for (const [word, value, copies] of await printed('tree_sort', 'return-stack')) {
    if (word === 'item') items.push(value);
    else if (word === 'sorted') sorted.push(...Array(copies).fill(value));
    else {
      expect(sorted).toEqual(items.sort((a, b) => a - b));
      sizes.push(sorted.length);
      [items, sorted] = [[], []];
    }
  }
  expect(sizes).toEqual([15, 1, 15, 15, 12]);
});

withTools('the link, rebound in mid-run through a code converter', async () => {
  const lines = await printed('link', 'code-converter');
  expect(lines.pop()).toEqual(['repairs', 3]);
  // Bytes 3, 6, 9 and 12 go twice; parity begins after byte 5, and ends after the first try of byte 9.
  expect(lines.map(([, , size]) => (size === 11 ? 'p' : '-')).join('')).toBe('------ppppp-----');
  for (const [, byte, size, frame] of lines) {
    const bits = byte.toString(2).padStart(8, '0');
    const parity = size === 11 ? bits.replaceAll('0', '').length % 2 : '';
    expect(frame.toString(2)).toBe(`1${parity}${bits}0`);
  }
});
