// A cycle in which the clock enable is low usually changes nothing, so a proof may leave it out. Free-running parts
// move on in it. The enable then becomes a last input of both the circuit and the machine, and the usual proof decides.
import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine, type Transition } from '../../machine/machine.ts';
import { proveSubject, type Subject, type Verdict } from './product.ts';

/**
 * The machine that stays where it is while a last input is 0, and that has latency 0. For latency 1, each state also
 * remembers the outputs that are due, which must stand until the next step.
 */
function stalling(machine: Machine, latency: 0 | 1): Machine {
  const rows = rowsByState(machine);
  const [anyInputs, anyOutputs] = [machine.inputs, machine.outputs].map((ports) => '-'.repeat(columnCount(ports)));
  const found: { state: number; due: Cube }[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (state: number, due: Cube): number => {
    const key = `${state} ${due}`;
    const number = numbers.get(key) ?? found.push({ state, due }) - 1;
    numbers.set(key, number);
    return number;
  };
  const reset = numberOf(machine.reset, anyOutputs);
  const transitions: Transition[] = [];
  for (const [from, { state, due }] of found.entries()) {
    transitions.push(
      { from, when: `${anyInputs}1`, to: ANY_STATE, outputs: due },
      { from, when: `${anyInputs}0`, to: from, outputs: due },
    );
    for (const { when, to, outputs } of state === ANY_STATE ? [] : rows[state]) {
      const [now, later] = latency ? [anyOutputs, outputs] : [outputs, anyOutputs];
      transitions.push(
        { from, when: `${when}1`, to: numberOf(to, later), outputs: now },
        { from, when: `${when}0`, to: from, outputs: now },
      );
    }
  }
  const states = found.map(({ state }) => (state === ANY_STATE ? { name: '*' } : machine.states[state]));
  return { ...machine, inputs: [...machine.inputs, { name: 'en' }], states, reset, transitions };
}

/** As `proveSubject`, with the clock enable low in any cycles. It holds all registers but the `freeRunning` ones. */
export function proveWithStalls(
  machine: Machine,
  { netlist, latency, start }: Subject & { readonly start: Cube },
  freeRunning: readonly boolean[],
): Verdict {
  const verdict = proveSubject(stalling(machine, latency), {
    netlist: netlist.withEnable(freeRunning),
    latency: 0,
    start,
  });
  if (verdict.proven) return verdict;
  return {
    ...verdict,
    inputs: verdict.inputs.map((vector) => vector.slice(0, -1)),
    enables: verdict.inputs.map((vector) => vector.endsWith('1')),
  };
}
