import { ANY_STATE, reachableStates, type Machine } from './machine.ts';

/** A machine that realises another, and for each of its states the other's states that it stands for. */
export interface Reduction {
  readonly machine: Machine;
  readonly classes: readonly (readonly number[])[];
}

export function keepReachable({ machine, classes }: Reduction): Reduction {
  const kept = reachableStates(machine).sort((a, b) => a - b);
  if (kept.length === machine.states.length) return { machine, classes };
  const numbers = new Map([[ANY_STATE, ANY_STATE], ...kept.map((state, index): [number, number] => [state, index])]);
  const renumber = (state: number): number => numbers.get(state) ?? ANY_STATE;
  return {
    machine: {
      ...machine,
      states: kept.map((state) => machine.states[state]),
      reset: renumber(machine.reset),
      transitions: machine.transitions
        .filter((row) => numbers.has(row.from))
        .map((row) => ({ ...row, from: renumber(row.from), to: renumber(row.to) })),
    },
    classes: kept.map((state) => classes[state]),
  };
}

export function unmerged(machine: Machine): Reduction {
  return keepReachable({ machine, classes: machine.states.map((_, state) => [state]) });
}

/** Classes of the states of a reduction's machine, as classes of the states that those stand for. */
export function throughClasses(classes: Reduction['classes'], source: Reduction): number[][] {
  return classes.map((states) => [...new Set(states.flatMap((state) => source.classes[state]))]);
}
