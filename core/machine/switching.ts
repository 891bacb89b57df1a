import { Diagrams, type Bdd } from '../logic/bdd.ts';
import type { Cube } from '../logic/cube.ts';
import { ANY_STATE, rowsByState, type Machine } from './machine.ts';
import type { Chain } from './steady-state.ts';

const MOST_NODES = 1 << 18;

/** The inputs that lead from a state to another, and their chance among all that the state specifies. */
export interface Exit {
  readonly to: number;
  readonly when: Bdd;
  readonly chance: number;
}

/** Conditions on independent inputs, and their chances. Throws DiagramLimitError if they grow too large. */
export class InputModel {
  readonly diagrams = new Diagrams(MOST_NODES);
  private readonly ones: readonly number[];
  private readonly known = new Map<Bdd, number>();

  constructor(ones: readonly number[]) {
    this.ones = ones;
  }

  chanceOf(condition: Bdd): number {
    if (condition < 2) return condition;
    let chance = this.known.get(condition);
    if (chance === undefined) {
      const column = this.diagrams.top(condition);
      const [low, high] = [0, 1].map((side) => this.chanceOf(this.diagrams.child(condition, column, side)));
      this.known.set(condition, (chance = low * (1 - this.ones[column]) + high * this.ones[column]));
    }
    return chance;
  }

  /** Rows that overlap count once, and inputs for which no row gives a next state never occur. A dead end has no exit. */
  exits(machine: Machine): Exit[][] {
    return rowsByState(machine).map((rows) => {
      const cubes = new Map<number, Cube[]>();
      for (const { to, when } of rows) if (to !== ANY_STATE && !cubes.get(to)?.push(when)) cubes.set(to, [when]);
      const exits = [...cubes]
        .map(([to, cover]) => ({ to, when: this.diagrams.cover(cover) }))
        .map((exit) => ({ ...exit, chance: this.chanceOf(exit.when) }))
        .filter(({ chance }) => chance > 0);
      const specified = exits.reduce((sum, { chance }) => sum + chance, 0);
      return exits.map((exit) => ({ ...exit, chance: exit.chance / specified }));
    });
  }
}

/** The machine under random inputs. From a dead end it is reset. */
export function chainOf(machine: Machine, ones: readonly number[]): Chain {
  return new InputModel(ones)
    .exits(machine)
    .map((exits) => new Map(exits.length > 0 ? exits.map(({ to, chance }) => [to, chance]) : [[machine.reset, 1]]));
}

export function toggles(from: string, to: string): number {
  let count = 0;
  for (let bit = 0; bit < from.length; bit++) if (from[bit] !== to[bit]) count++;
  return count;
}

/** The bits that change in an average cycle, if each state of the chain has one binary code. */
export function expectedToggles(chain: Chain, shares: Float64Array, codes: readonly string[]): number {
  let sum = 0;
  chain.forEach((edges, from) => {
    for (const [to, chance] of edges) sum += shares[from] * chance * toggles(codes[from], codes[to]);
  });
  return sum;
}

/** Six digits: more would only show rounding. */
export const rounded = (figure: number): number => Number(figure.toPrecision(6));
