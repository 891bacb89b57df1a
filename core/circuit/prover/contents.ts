import type { Bdd, Diagrams } from '../../logic/bdd.ts';
import { cubeContains, type Cube } from '../../logic/cube.ts';
import type { Cycle } from './cycle.ts';

/**
 * A set of register contents: those in `hull` that satisfy `rest`, a function of the hull's free registers alone.
 * Keeping the constant registers out of the diagram makes a one-hot code cost no nodes.
 */
export interface Contents {
  readonly hull: Cube;
  readonly rest: Bdd;
  /** The diagrams that hold `rest`. Sets that are combined share theirs. */
  readonly store: Diagrams;
}

/** The smallest cube that holds both. */
export function commonHull(a: Cube, b: Cube): Cube {
  if (a === b || cubeContains(a, b)) return a;
  return Array.from(a, (bit, i) => (bit === b[i] ? bit : '-')).join('');
}

function restWithin({ hull, rest, store }: Contents, wider: Cube): Bdd {
  if (hull === wider) return rest;
  const freed = Array.from(hull, (bit, i) => (wider[i] === '-' ? bit : '-')).join('');
  return store.and(store.cover([freed]), rest);
}

export function union(a: Contents | undefined, b: Contents): Contents {
  if (!a) return b;
  const hull = commonHull(a.hull, b.hull);
  return { hull, rest: a.store.or(restWithin(a, hull), restWithin(b, hull)), store: a.store };
}

/** What is in `a` but not in `b`, unless that is nothing. */
export function difference(a: Contents, b: Contents | undefined): Contents | undefined {
  if (!b) return a;
  const hull = commonHull(a.hull, b.hull);
  const rest = a.store.without(restWithin(a, hull), restWithin(b, hull));
  return rest === 0 ? undefined : { hull, rest, store: a.store };
}

/** What remembering a list costs, in the diagrams' steps; it bounds the memory that the lists take. */
const STEPS_PER_LIST = 256;

/**
 * Exactly the contents that a cycle can lead to. The first varying register is either 0 or 1; constraining the other
 * functions to each case leaves the same question about fewer registers, and equal questions are answered once.
 */
export function image(cycle: Cycle, store: Diagrams): Contents {
  const { diagrams } = cycle;
  const varying = cycle.tracked.filter((register) => cycle.next(register) > 1);
  const answers = new Map<string, Bdd>();
  const range = (functions: Bdd[]): Bdd => {
    if (functions.length === 0) return 1;
    const register = varying[varying.length - functions.length];
    const [first, ...others] = functions;
    if (first === 0) return store.node(register, range(others), 0);
    if (first === 1) return store.node(register, 0, range(others));
    const key = functions.join();
    let answer = answers.get(key);
    if (answer === undefined) {
      diagrams.spend(STEPS_PER_LIST + 4 * functions.length);
      const [low, high] = [diagrams.not(first), first].map((care) =>
        range(others.map((f) => diagrams.constrain(f, care))),
      );
      answer = store.node(register, low, high);
      answers.set(key, answer);
    }
    return answer;
  };
  return { hull: cycle.nextHull(), rest: range(varying.map((register) => cycle.next(register))), store };
}
