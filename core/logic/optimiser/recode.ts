import { EITHER, ONE, ZERO } from '../network.ts';
import { BOUNDARY, ORDER_COUNT } from './layout.ts';
import type { Search } from './search.ts';

/**
 * Frees a register in the states where nothing needs it: neither a LUT there, nor the register itself on the way to a
 * state that does. Its input is then free on every transition into those states. Returns whether any state is free.
 */
export function loosen({ space, kernel }: Search, register: number): boolean {
  const { from, to } = space;
  const [others, itself] = [space.demand(0), space.demand(1)];
  const old = space.codes[register];
  const code = new Uint8Array(old.length).fill(EITHER);
  kernel.probe(register, others * 4);
  const carried: number[] = [];
  for (let pattern = 0; pattern < from.length; pattern++) {
    if (space.valueAt(others, pattern) !== 0) code[from[pattern]] = old[from[pattern]];
    else if (space.valueAt(itself, pattern) !== 0) carried.push(pattern);
  }
  for (let grown = true; grown;) {
    grown = false;
    for (const pattern of carried) {
      if (code[to[pattern]] === EITHER || code[from[pattern]] !== EITHER) continue;
      code[from[pattern]] = old[from[pattern]];
      grown = true;
    }
    kernel.spend(2 * carried.length);
  }
  kernel.spend(200 + 3 * from.length);
  if (!code.includes(EITHER)) return false;
  space.setCode(register, code);
  kernel.settle(register);
  return true;
}

/**
 * Finds the values that a register really has in the states where it is free. They start empty and grow by what each
 * transition brings, so a value that a loop merely keeps stays known.
 */
export function tighten({ space, graph, kernel }: Search, register: number): void {
  const { from, to, table } = space;
  const loose = space.codes[register];
  if (!loose.includes(EITHER)) return;
  const code = loose.map((value) => (value === EITHER ? 0 : value));
  code[table.reset] |= space.inits[register] ? ONE : ZERO;
  const input = space.valuesOf(graph.get(register, 0));
  kernel.isolate(register);
  const next = graph.get(register, 0);
  const loops =
    next === register || graph.order.subarray(0, graph.header[ORDER_COUNT]).includes(next, graph.header[BOUNDARY]);
  for (let grown = true; grown;) {
    grown = false;
    if (loops) {
      space.assumeCode(register, code);
      kernel.settle(register);
    }
    for (let pattern = 0; pattern < from.length; pattern++) {
      const state = to[pattern];
      if (state < 0 || loose[state] !== EITHER) continue;
      const value = code[state] | space.valueAt(input, pattern);
      grown ||= loops && value !== code[state];
      code[state] = value;
    }
    kernel.spend(2 * from.length);
    // A state that no path reaches gets no value in this way. Any will do, but its successors must learn of it.
    if (grown || !code.includes(0)) continue;
    code.forEach((value, state) => (code[state] = value || ZERO));
    grown = loops;
  }
  space.setCode(register, code);
  kernel.settle(register);
}
