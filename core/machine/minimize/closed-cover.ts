import type { SatAnswer } from '../../solvers/cdcl.ts';
import { Budget } from './budget.ts';
import { Compatibility } from './compatibility.ts';
import { type Candidates, CoverFormula, type Slot } from './cover-formula.ts';
import { mergeGreedily } from './greedy-merge.ts';
import { jointMoves } from './joint-moves.ts';
import type { PackedTable } from './packed-table.ts';

export interface BoundedCover {
  readonly classes: number[][];
  readonly lowerBound: number;
}

/** The table of pairs takes a byte for each: 128 MB here. */
const MAX_STATES = 16_000;

/**
 * A closed cover with as few classes as the work allows. A clique gives the lower bound and greedy merging the upper
 * one. SAT then raises the lower bound, where the formulas are smallest; if a step proves too hard for half of the work
 * that is left, the rest goes into lowering the upper bound.
 */
export function smallClosedCover(table: PackedTable, workLimit: number): BoundedCover {
  if (table.states > MAX_STATES) return { classes: table.rows.map((_, state) => [state]), lowerBound: 1 };
  const compatibility = new Compatibility(table);
  const clique = compatibility.incompatibleClique();
  let classes = mergeGreedily(table, compatibility);
  let lowerBound = clique.length;
  if (lowerBound === classes.length) return { classes, lowerBound };

  const budget = new Budget(workLimit);
  const slots = new SlotMaker(table, compatibility, clique, budget);
  const attempt = (size: number, share: number): SatAnswer => {
    const chosen = slots.make(size);
    if (budget.exhausted) return 'unknown';
    const steps = Math.floor(budget.left * share);
    const allowance = new Budget(steps);
    const formula = new CoverFormula(chosen, compatibility, allowance);
    const answer = formula.solve();
    budget.spend(steps - allowance.left);
    if (answer === 'sat') classes = formula.classes();
    if (answer === 'unsat') lowerBound = size + 1;
    return answer;
  };
  while (lowerBound < classes.length - 1) if (attempt(lowerBound, 1 / 2) === 'unknown') break;
  while (lowerBound < classes.length) if (attempt(classes.length - 1, 1) === 'unknown') break;
  return { classes, lowerBound };
}

/**
 * The states of the clique lie in different classes of any cover, so each may be fixed in a slot of its own, which then
 * needs only the states compatible with it. A further class may come from any part; but a state with no partner has
 * its class already.
 */
class SlotMaker {
  private readonly anchored: Slot[];
  private free: Slot | undefined;
  private readonly known = new Map<string, Candidates>();
  private readonly table: PackedTable;
  private readonly parts: readonly number[][];
  private readonly budget: Budget;

  constructor(table: PackedTable, compatibility: Compatibility, clique: readonly number[], budget: Budget) {
    this.table = table;
    this.parts = compatibility.parts;
    this.budget = budget;
    const anchors = new Set(clique);
    this.anchored = this.parts.flatMap((part) =>
      part
        .filter((state) => anchors.has(state))
        .map((anchor) => ({
          anchor,
          choices: [this.candidates(part.filter((state) => compatibility.holds(anchor, state)))],
        })),
    );
  }

  /** The slots are unfit for use if this exhausts the budget. */
  make(size: number): Slot[] {
    const slots = [...this.anchored];
    while (slots.length < size) {
      this.free ??= { choices: this.parts.filter((part) => part.length > 1).map((part) => this.candidates(part)) };
      slots.push(this.free);
    }
    return slots;
  }

  private candidates(states: readonly number[]): Candidates {
    if (states.length === 1 || this.budget.exhausted) return { states, jointMoves: [] };
    const key = states.join();
    const candidates = this.known.get(key) ?? { states, jointMoves: jointMoves(this.table, states, this.budget) };
    this.known.set(key, candidates);
    return candidates;
  }
}
