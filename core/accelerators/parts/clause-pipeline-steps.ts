import { mergeCycles, passCycles, type BusLayout, type Clause } from './clause-pipeline-bus.ts';
import { PipelineModel } from './clause-pipeline-model.ts';

/** The model of `clauseRings`: its stack and its steps, with their cycles. */
export class RingsModel {
  readonly pipeline: PipelineModel;
  passes = 0;
  merges = 0;
  /** The decisions in force. */
  depth = 0;
  private readonly layout: BusLayout;
  private readonly modules: number;
  /** The length of the trail before each decision. */
  private readonly marks: Int32Array;
  /** For a merge: the codes that some ring has set, and for each how many have. */
  private readonly news: number[] = [];
  private readonly votes: Int32Array;

  constructor(layout: BusLayout, clauses: readonly Clause[]) {
    this.layout = layout;
    this.modules = clauses.length;
    this.pipeline = new PipelineModel(layout, clauses);
    this.marks = new Int32Array(layout.variables + 1);
    this.votes = new Int32Array(2 * layout.variables);
  }

  /** Of the passes and merges so far, if all were made with so many rings. */
  cycles(rings: number): number {
    const { words } = this.layout;
    return this.passes * passCycles(this.modules, rings, words) + this.merges * mergeCycles(rings, words);
  }

  /** Makes the first free variable false, or true. False if there is none. */
  decide(value = false): boolean {
    const code = this.pipeline.nextDecision(this.layout.variables);
    if (code < 0) return false;
    this.marks[this.depth++] = this.pipeline.size;
    this.pipeline.give(code ^ Number(value));
    return true;
  }

  /** Goes back to a lower level, and returns the decision that followed it. */
  backTo(depth: number): number {
    this.depth = depth;
    this.pipeline.restore(this.marks[depth]);
    return this.pipeline.trail[this.marks[depth]];
  }

  clear(): void {
    this.depth = 0;
    this.pipeline.restore(0);
    for (let module = 0; module < this.modules; module++) this.pipeline.wake(module);
  }

  /** One step. False for a conflict. */
  propagate(rings: number): boolean {
    if (rings === 1) {
      this.passes += this.settle(0, this.modules, Infinity);
      return !this.pipeline.conflict;
    }
    for (;;) {
      const consistent = this.settleEach(rings);
      let [differed, clashed] = [false, false];
      for (const code of this.news) {
        differed ||= this.votes[code] < rings;
        clashed ||= this.pipeline.isSet[code ^ 1] === 1;
        this.votes[code] = 0;
        if (consistent) this.pipeline.give(code);
      }
      this.news.length = 0;
      if (!consistent) return false;
      this.merges++;
      if (clashed || !differed) return !clashed;
    }
  }

  /** The passes of one ring until it has nothing to add or meets a conflict, but no more than `most`. */
  private settle(from: number, to: number, most: number): number {
    const { pipeline } = this;
    let passes = 0;
    do pipeline.pass(from, to, passes++ === 0, true);
    while ((pipeline.changed || pipeline.owed) && !pipeline.conflict && passes < most);
    return passes;
  }

  /** Rings do not see each other between merges, so each runs alone. The first conflict or else the slowest ends all. */
  private settleEach(rings: number): boolean {
    const { pipeline, modules, votes } = this;
    const shared = pipeline.size;
    let [slowest, firstConflict] = [1, Infinity];
    for (let due = pipeline.nextDue(0, modules); due < modules && firstConflict > 1;) {
      const ring = Math.ceil(((due + 1) * rings) / modules) - 1;
      const to = Math.floor(((ring + 1) * modules) / rings);
      const passes = this.settle(Math.floor((ring * modules) / rings), to, firstConflict);
      if (pipeline.conflict) firstConflict = passes;
      slowest = Math.max(slowest, passes);
      for (let at = shared; at < pipeline.size; at++)
        if (votes[pipeline.trail[at]]++ === 0) this.news.push(pipeline.trail[at]);
      pipeline.undo(shared);
      due = pipeline.nextDue(to, modules);
    }
    this.passes += Math.min(slowest, firstConflict);
    return firstConflict === Infinity;
  }
}
