import type { Random } from '../logic/random.ts';
import { dimacsLiteral, GLUE, LITERALS, ORIGINAL } from './clause-arena.ts';
import type { Formula } from './formula.ts';
import { grown } from './grow.ts';
import { LocalSearch } from './local-search.ts';
import { type Propagator, TRUE } from './propagator.ts';

const CYCLE = ['walk', 'best', 'true', 'walk', 'best', 'false'] as const;

/**
 * The value that a decision gives its variable; 1 is true. A focused search takes the value that it last had. A stable
 * one takes that of the longest trail without a conflict, and so keeps working on its nearest miss.
 */
export class Phases {
  saved = new Uint8Array(0);
  target = new Uint8Array(0);
  private best = new Uint8Array(0);
  private targetLength = 0;
  private bestLength = 0;
  private resets = 0;

  reserve(variables: number): void {
    this.saved = grown(this.saved, variables);
    this.target = grown(this.target, variables);
    this.best = grown(this.best, variables);
  }

  /** The first `length` literals of the trail led to no conflict. */
  noteTrail(trail: Int32Array, length: number): void {
    if (length <= this.targetLength) return;
    this.targetLength = length;
    for (let i = 0; i < length; i++) this.target[trail[i] >> 1] = ~trail[i] & 1;
    if (length <= this.bestLength) return;
    this.bestLength = length;
    for (let i = 0; i < length; i++) this.best[trail[i] >> 1] = ~trail[i] & 1;
  }

  forgetTarget(): void {
    this.target.set(this.saved);
    this.targetLength = 0;
  }

  /** Moves the search elsewhere, each time in another way. It needs level 0. A local search may visit `work` clauses. */
  reset(propagator: Propagator, random: Random, work: number): void {
    const way = CYCLE[this.resets++ % CYCLE.length];
    if (way === 'best') {
      this.saved.set(this.best);
      this.bestLength = 0;
    } else if (way !== 'walk') this.saved.fill(Number(way === 'true'));
    else if (work > propagator.arena.end) {
      const search = new LocalSearch(openClauses(propagator, this.saved.length - 1), random);
      search.start(this.saved);
      while (search.falseCount > 0 && search.visits < work) search.flip(search.walkChoice());
      this.saved.set(search.bestValues());
    }
    this.forgetTarget();
  }
}

/** What level 0 leaves of the formula. */
function openClauses({ arena, values }: Propagator, variables: number): Formula {
  const { words } = arena;
  const literals = new Int32Array(arena.end);
  const starts = [0];
  for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
    if (words[clause + GLUE] !== ORIGINAL) continue;
    let size = starts[starts.length - 1];
    let at = clause + LITERALS;
    for (; at < arena.after(clause) && values[words[at]] !== TRUE; at++)
      if (!values[words[at]]) literals[size++] = dimacsLiteral(words[at]);
    if (at === arena.after(clause)) starts.push(size);
  }
  return { variables, literals: literals.subarray(0, starts.at(-1)), starts: Int32Array.from(starts) };
}
