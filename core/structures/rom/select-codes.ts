import { fewestBits } from '../../encoding/plain.ts';
import { EITHER, ONE, ZERO, inverseCode } from '../../logic/network.ts';
import type { Replacement } from './addresses.ts';

/** The select lines of the multiplexers, each free in the states that do not use it. Lines that agree are one. */
function selectLines(replacement: Replacement): Uint8Array[] {
  const lines: Uint8Array[] = [];
  replacement[0].forEach((_, slot) => {
    const passed = replacement.map((slots) => slots[slot]);
    const inputs = [...new Set(passed)].filter((input) => input !== undefined);
    for (let bit = 0; bit < fewestBits(inputs.length); bit++) {
      const line = Uint8Array.from(passed, (input) => {
        const place = input === undefined ? -1 : inputs.indexOf(input);
        return place < 0 || (place ^ (1 << bit)) >= inputs.length ? EITHER : ZERO + ((place >> bit) & 1);
      });
      const joined = (other: Uint8Array): Uint8Array | undefined =>
        [line, inverseCode(line)]
          .map((either) => either.map((value, state) => value & other[state]))
          .find((both) => !both.includes(0));
      const twin = lines.findIndex(joined);
      if (twin < 0) lines.push(line);
      else lines[twin] = joined(lines[twin]) ?? line;
    }
  });
  return lines;
}

/** Fills in a line so that it splits each group of states into two of at most `most`, if it can. */
function splitting(line: Uint8Array, groups: readonly number[][], most: number): Uint8Array | undefined {
  const code = line.slice();
  for (const group of groups) {
    const count = (value: number): number => group.filter((state) => code[state] === value).length;
    let [zeros, ones] = [count(ZERO), count(ONE)];
    if (zeros > most || ones > most) return undefined;
    for (const state of group.filter((each) => code[each] === EITHER)) {
      code[state] = zeros <= ones ? ZERO : ONE;
      if (code[state] === ZERO) zeros++;
      else ones++;
    }
  }
  return code;
}

/**
 * State bits that drive the multiplexers with no logic between. As many select lines as can be are bits of a code of
 * `codeBits` that tells all states apart; the others follow as helper bits.
 */
export function selectCodes(replacement: Replacement, codeBits: number): Uint8Array[] {
  const codes: Uint8Array[] = [];
  const helpers: Uint8Array[] = [];
  let groups = [[...replacement.keys()]];
  const take = (line: Uint8Array): boolean => {
    const code = codes.length < codeBits && splitting(line, groups, 2 ** (codeBits - codes.length - 1));
    if (!code) return false;
    codes.push(code);
    groups = groups.flatMap((group) => [ZERO, ONE].map((value) => group.filter((state) => code[state] === value)));
    return true;
  };
  for (const line of selectLines(replacement))
    if (!take(line)) helpers.push(line.map((value) => (value === ONE ? ONE : ZERO)));
  while (codes.length < codeBits) take(new Uint8Array(replacement.length).fill(EITHER));
  return [...codes, ...helpers];
}
