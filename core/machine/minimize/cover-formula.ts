import { CdclSolver, type SatAnswer } from '../../solvers/cdcl.ts';
import type { Budget } from './budget.ts';
import type { Compatibility } from './compatibility.ts';
import type { Move } from './joint-moves.ts';

/** Some states of one part of the compatibility relation, with the moves that they make together. */
export interface Candidates {
  readonly states: readonly number[];
  readonly jointMoves: readonly (readonly Move[])[];
}

/** A class to be filled: from one of its lists of candidates, and with its anchor, if it has one. */
export interface Slot {
  readonly anchor?: number;
  readonly choices: readonly Candidates[];
}

/**
 * "These slots hold a closed cover", as clauses over one variable for each slot and candidate. Every state is in a
 * class; no class holds two incompatible states; and for each class and input, some class holds all the next states.
 * A closed cover is a machine that does all that the original specifies, and every such machine gives one.
 */
export class CoverFormula {
  private readonly solver = new CdclSolver();
  /** For each slot, the variable of each candidate. */
  private readonly members: Map<number, number>[] = [];
  /** For each state, the slots that might hold it. */
  private readonly homes = new Map<number, number[]>();
  private readonly compatibility: Compatibility;
  private readonly budget: Budget;

  /** Writing the clauses takes from the budget too, which bounds the memory. */
  constructor(slots: readonly Slot[], compatibility: Compatibility, budget: Budget) {
    this.compatibility = compatibility;
    this.budget = budget;
    for (const slot of slots) if (!budget.exhausted) this.addSlot(slot);
    for (const [state, homes] of this.homes) this.add(homes.map((slot) => this.holds(slot, state)));
    slots.forEach(({ choices }, slot) => {
      for (const { jointMoves } of choices)
        for (const moves of jointMoves) if (!budget.exhausted) this.addClosure(slot, moves);
    });
  }

  solve(): SatAnswer {
    if (this.budget.exhausted) return 'unknown';
    const answer = this.solver.solve({ workLimit: this.budget.left });
    this.budget.spend(this.solver.statistics.propagations);
    return answer;
  }

  /** The cover, after the answer `sat`. */
  classes(): number[][] {
    return this.members
      .map((variables) => [...variables].filter(([, variable]) => this.solver.value(variable)).map(([state]) => state))
      .filter((states) => states.length > 0);
  }

  private addSlot({ anchor, choices }: Slot): void {
    const slot = this.members.push(new Map()) - 1;
    // A ladder keeps the choices apart: each rung is true if one of the choices so far is taken.
    let earlier: number | undefined;
    for (const { states } of choices) {
      const rung = this.solver.newVariable();
      if (earlier) this.add([-earlier, rung]);
      for (const [index, state] of states.entries()) {
        if (!this.budget.spend(index >> 3)) return;
        const member = this.addMember(slot, state);
        this.add([-member, rung]);
        if (earlier) this.add([-member, -earlier]);
        if (state === anchor) this.add([member]);
        for (let i = 0; i < index; i++)
          if (!this.compatibility.holds(state, states[i])) this.add([-member, -this.holds(slot, states[i])]);
      }
      earlier = rung;
    }
  }

  private addMember(slot: number, state: number): number {
    const variable = this.solver.newVariable();
    this.members[slot].set(state, variable);
    const homes = this.homes.get(state) ?? [];
    homes.push(slot);
    this.homes.set(state, homes);
    return variable;
  }

  private addClosure(slot: number, moves: readonly Move[]): void {
    const needed = new Map<number, number>();
    for (const { from, to } of moves) {
      const need = needed.get(to) ?? this.solver.newVariable();
      needed.set(to, need);
      this.add([-this.holds(slot, from), need]);
    }
    const successors = new Set([...needed.keys()].flatMap((state) => this.homes.get(state) ?? []));
    const taken: number[] = [];
    for (const successor of successors) {
      if (this.budget.exhausted) return;
      const goesThere = this.solver.newVariable();
      taken.push(goesThere);
      for (const [state, need] of needed) {
        const member = this.members[successor].get(state);
        this.add(member ? [-goesThere, -need, member] : [-goesThere, -need]);
      }
    }
    this.add(taken);
  }

  private holds(slot: number, state: number): number {
    const variable = this.members[slot].get(state);
    if (!variable) throw new Error(`state ${state} is no candidate for class ${slot}`);
    return variable;
  }

  private add(clause: readonly number[]): void {
    this.budget.spend(clause.length);
    this.solver.addClause(clause);
  }
}
