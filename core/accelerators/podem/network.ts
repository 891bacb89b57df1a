import { clausesOf, type Formula } from '../../solvers/formula.ts';

/**
 * A combinational circuit of AND gates of any width. The inputs are its first nodes, and the gates follow, each after
 * those that it reads. A signal is `2 * node`, plus 1 if it is inverted. A gate that reads nothing is the constant 1.
 */
export interface Network {
  readonly inputs: number;
  /** The signals that each gate reads, in the order in which an objective tries them. */
  readonly gates: readonly (readonly number[])[];
  /** The signal that must become 1. */
  readonly goal: number;
}

/**
 * PODEM tries the hardest input first where a gate needs all of them to be 1, and the easiest where one 0 will do.
 * Both are the input that is least likely to be 1, so each gate keeps one order: by that chance, under random inputs.
 */
export class NetworkBuilder {
  private readonly inputs: number;
  private readonly gates: number[][] = [];
  /** By node. */
  private readonly chances: number[];

  constructor(inputs: number) {
    this.inputs = inputs;
    this.chances = new Array<number>(inputs).fill(0.5);
  }

  and(signals: readonly number[]): number {
    if (signals.length === 1) return signals[0];
    const chanceOf = (signal: number): number => Math.abs((signal & 1) - this.chances[signal >> 1]);
    this.gates.push([...signals].sort((a, b) => chanceOf(a) - chanceOf(b)));
    return 2 * (this.chances.push(signals.reduce((chance, signal) => chance * chanceOf(signal), 1)) - 1);
  }

  or(signals: readonly number[]): number {
    return this.and(signals.map((signal) => signal ^ 1)) ^ 1;
  }

  finish(goal: number): Network {
    return { inputs: this.inputs, gates: this.gates, goal };
  }
}

/** An OR for each clause, and one AND. Input `v - 1` is variable `v`. */
export function twoLevelNetwork(formula: Formula): Network {
  const builder = new NetworkBuilder(formula.variables);
  const signalOf = (literal: number): number => 2 * (Math.abs(literal) - 1) + Number(literal < 0);
  return builder.finish(builder.and(clausesOf(formula).map((clause) => builder.or(clause.map(signalOf)))));
}
