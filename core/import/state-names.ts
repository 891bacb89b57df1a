import type { State } from '../machine/machine.ts';
import type { Flop, Register } from './module.ts';

/** With more registers than this, a name that lists them all helps nobody. */
const MOST_PARTS = 4;

/** Each register's value in each of some contents. */
export function registerValues(flops: readonly Flop[], contents: readonly string[]): Map<Register, bigint[]> {
  const values = new Map<Register, bigint[]>();
  flops.forEach(({ register, bit }, i) => {
    const each = values.get(register) ?? contents.map(() => 0n);
    values.set(register, each);
    for (const [state, bits] of contents.entries()) if (bits[i] === '1') each[state] |= 1n << BigInt(bit);
  });
  return values;
}

/** Names such as `IDLE`, or `WAIT_count3` where other registers tell states apart. The codes are the contents. */
export function nameStates(flops: readonly Flop[], contents: readonly string[]): State[] {
  const registers = [...registerValues(flops, contents)].map(([register, values]) => ({ ...register, values }));
  const named = registers.filter(({ valueNames, values }) => values.some((value) => valueNames?.has(value)));
  const others = registers.filter((register) => !named.includes(register));
  const part = ({ name, valueNames, values }: (typeof registers)[number], state: number): string =>
    valueNames?.get(values[state]) ?? `${name.replace(/\W+/g, '_').replace(/\d$/, '$&_')}${values[state]}`;
  const stems = contents.map((_, state) => named.map((register) => part(register, state)).join('_'));
  const firstOfStem = new Map(stems.map((stem, state) => [stem, state] as const).reverse());
  const telling = new Map(stems.map((stem) => [stem, new Set<(typeof registers)[number]>()]));
  stems.forEach((stem, state) => {
    for (const register of others)
      if (register.values[state] !== register.values[firstOfStem.get(stem) ?? state]) telling.get(stem)?.add(register);
  });
  const taken = new Set<string>();
  return contents.map((code, state) => {
    const needed = others.filter((register) => telling.get(stems[state])?.has(register));
    const details = needed.length > MOST_PARTS ? [`s${state}`] : needed.map((register) => part(register, state));
    let name = [stems[state], ...details].filter(Boolean).join('_') || `s${state}`;
    while (taken.has(name)) name += `_${state}`;
    taken.add(name);
    const place = (named.at(0) ?? others.at(0))?.place;
    return { name, ...(code && { code }), ...(place && { place }) };
  });
}
