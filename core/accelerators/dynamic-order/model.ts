import { poll, type Model, type RunControl } from '../architecture.ts';
import { ClauseCounters } from '../parts/clauses-model.ts';
import { standAloneReply } from '../parts/stand-alone.ts';
import type { BranchingModel, Levels } from './branching.ts';
import type { DynamicPlan } from './rtl.ts';

class Search implements Levels {
  readonly clauses: ClauseCounters;
  /** These two count within the last `run`. */
  cycles = 0;
  decisions = 0;
  private readonly branching: BranchingModel;
  private readonly trail: Int32Array;
  /** Where on the trail each level starts. */
  private readonly levelStarts: Int32Array;
  private assigned = 0;
  private depth = 0;

  constructor({ formula, branching }: DynamicPlan) {
    this.clauses = new ClauseCounters(formula);
    this.trail = new Int32Array(formula.variables);
    this.levelStarts = new Int32Array(formula.variables + 1);
    this.branching = branching.model(this);
  }

  newest(): number {
    return this.assigned - this.levelStarts[this.depth];
  }

  open(literal: number): void {
    this.levelStarts[++this.depth] = this.assigned;
    this.clauses.assign((this.trail[this.assigned++] = literal));
  }

  decide(literal: number): void {
    this.decisions++;
    this.open(literal);
  }

  undo(): void {
    const start = this.levelStarts[this.depth--];
    while (this.assigned > start) this.clauses.release(this.trail[--this.assigned]);
  }

  /** Whether it finds a solution. Each turn of the loop is one cycle of `dynamicRtl`. */
  run(resume: boolean, control: RunControl, earlierCycles: number): boolean {
    const { clauses, trail } = this;
    this.cycles = this.decisions = 0;
    for (let resumed = resume; ; resumed = false) {
      if (clauses.isPollDue()) poll(control, this.cycles, earlierCycles);
      this.cycles++;
      if (resumed || clauses.falsified > 0) {
        if (this.depth === 0) return false;
        this.undo();
        clauses.assign((trail[this.assigned++] ^= 1));
        this.branching.backtracks();
        continue;
      }
      if (clauses.open === 0) return true;
      const units = clauses.findUnits();
      if (units > 0) this.assigned = clauses.imply(units, trail, this.assigned);
      else this.branching.settled();
    }
  }
}

export function dynamicModel(plan: DynamicPlan, control: RunControl): Model {
  const { shown, cubes } = plan;
  let search: Search | undefined;
  let earlierCycles = 0;
  return (request) => {
    const resume = (request[0] & 1) === 1;
    if (!resume || !search) search = new Search(plan);
    const found = search.run(resume, control, earlierCycles);
    const { clauses, cycles, decisions } = search;
    earlierCycles += cycles;
    // A reply costs far more than a cycle, so solutions in quick succession must bring the next poll nearer.
    clauses.work += 100 * plan.formula.variables;
    const values = new Uint8Array(cubes ? 2 * shown : shown);
    values.set(clauses.values().subarray(0, shown));
    if (cubes) values.set(clauses.values(1).subarray(0, shown), shown);
    return standAloneReply({ cycles, counts: [decisions], found, values });
  };
}
