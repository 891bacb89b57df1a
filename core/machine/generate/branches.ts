import type { Random } from '../../logic/random.ts';
import type { Method } from '../../method.ts';

/** States that follow one another, the state that leads into them, and the one that they end in. */
export interface Branch {
  readonly states: readonly number[];
  readonly from?: number;
  readonly to: number;
}

export interface Scheme extends Method {
  /** Where a new branch starts and ends, given those before it; absent where there is only one branch. */
  readonly attach?: (earlier: readonly Branch[], random: Random) => { from: number; to: number };
}

function subLoop(earlier: readonly Branch[], random: Random): { from: number; to: number } {
  const from = random.pick(random.pick(earlier).states);
  return { from, to: from };
}

/** Half of the time one more arm of the last case, else a new case that rejoins its branch further on. */
function caseArm(earlier: readonly Branch[], random: Random): { from: number; to: number } {
  const last = earlier[earlier.length - 1];
  if (last.from !== undefined && random.chance(0.5)) return { from: last.from, to: last.to };
  const { states, to } = random.pick(earlier);
  const at = random.below(states.length);
  return { from: states[at], to: random.pick([...states.slice(at + 1), to]) };
}

export const SCHEMES: readonly Scheme[] = [
  { id: 'chain', title: 'Chain', help: 'one loop of states, with waits and steps back' },
  { id: 'loops', title: 'Loops', help: 'several loops from the reset state', attach: () => ({ from: 0, to: 0 }) },
  {
    id: 'nested',
    title: 'Nested loops',
    help: 'a main loop with sub-loops, which may have their own',
    attach: subLoop,
  },
  { id: 'cases', title: 'Cases', help: 'a main loop that forks into arms and joins again', attach: caseArm },
  { id: 'counter', title: 'Counter', help: 'counts up or down when enabled, and shows its count' },
  {
    id: 'mixed',
    title: 'Mixed',
    help: 'sub-loops and cases together',
    attach: (earlier, random) => random.pick([subLoop, caseArm])(earlier, random),
  },
];

/** Deals the states out to branches of about the root of their number. */
export function layBranches(states: number, { attach }: Scheme, random: Random): Branch[] {
  const branches: Branch[] = [];
  const usualLength = Math.ceil(Math.sqrt(states));
  for (let first = 0; first < states;) {
    const length = Math.min(states - first, attach ? Math.ceil(usualLength * (0.5 + random.fraction())) : states);
    const ends = attach && first > 0 ? attach(branches, random) : { to: 0 };
    branches.push({ states: Array.from({ length }, (_, step) => first + step), ...ends });
    first += length;
  }
  return branches;
}
