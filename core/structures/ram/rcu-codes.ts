// The state encoding of Skliarova and Ferrari, section 3. The steps are numbered as there.
import { fewestBits } from '../../encoding/plain.ts';
import { bitCount } from '../../logic/bit-count.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import { linkedGroups } from './rams.ts';

/** For each state, its distinct next states; in a Mealy machine, its pairs of a next state and outputs, numbered. */
type Successors = readonly (readonly number[])[];

/** Steps 2 and 3: the sets of states that share next states, the largest first, and in each the widest branching first. */
export function codingOrder(successors: Successors): number[][] {
  return linkedGroups(successors)
    .sort((a, b) => b.length - a.length)
    .map((group) => group.sort((a, b) => successors[b].length - successors[a].length));
}

/**
 * Steps 4 to 7 at one width. A state's code is the AND of its transitions' addresses, so an OR can lead from it to each.
 * Code 0 and address 0 are kept for the reset state.
 */
function codesOfWidth(successors: Successors, reset: number, bits: number): AddressCodes | undefined {
  const ones = 2 ** bits - 1;
  const entering: number[] = [];
  for (const to of successors.flat()) entering[to] = (entering[to] ?? 0) + 1;
  const addressesInto = entering.map((): number[] => []);
  const [isAddress, isCode] = [new Uint8Array(ones + 1), new Uint8Array(ones + 1)];
  isAddress[0] = isCode[0] = 1;
  const codes = successors.map(() => 0);
  const addresses = successors.map((own) => own.map(() => 0));

  for (const state of codingOrder(successors).flat()) {
    const targets = successors[state];
    let [all, any, first] = [ones, 0, -1];
    let spread = fewestBits(targets.length);
    const keepsCodesApart = (address: number): boolean => state === reset || !isCode[all & address];
    /** Step 7: down from the state's first address, then up; `spread` grows only as far as it must. */
    const newAddress = (): number | undefined => {
      const start = first < 0 ? ones : first;
      let [best, fewest]: [number | undefined, number] = [undefined, Infinity];
      for (let step = 0; step <= ones && fewest > spread; step++) {
        const address = step <= start ? start - step : step;
        if (isAddress[address] || !keepsCodesApart(address)) continue;
        const differing = bitCount((any | address) ^ (all & address));
        if (differing < fewest) [best, fewest] = [address, differing];
      }
      spread = Math.max(spread, fewest);
      return best;
    };
    for (const branch of [...targets.keys()].sort((a, b) => entering[targets[b]] - entering[targets[a]])) {
      const known = addressesInto[targets[branch]];
      const address = state === reset && first < 0 ? 0 : (known.find(keepsCodesApart) ?? newAddress());
      if (address === undefined) return undefined;
      if (!known.includes(address)) known.push(address);
      isAddress[address] = 1;
      addresses[state][branch] = address;
      [all, any, first] = [all & address, any | address, first < 0 ? address : first];
    }
    codes[state] = all;
    isCode[all] = 1;
  }
  return { bits, codes, addresses };
}

/** Steps 1 and 8: the narrowest codes that the algorithm finds, if it finds any within `mostBits`. */
export function controlUnitCodes(successors: Successors, reset: number, mostBits: number): AddressCodes | undefined {
  for (let bits = Math.max(1, fewestBits(successors.length)); bits <= mostBits; bits++) {
    const codes = codesOfWidth(successors, reset, bits);
    if (codes) return codes;
  }
  return undefined;
}
