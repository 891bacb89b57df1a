import { Budget } from './budget.ts';
import type { Compatibility } from './compatibility.ts';
import type { PackedTable } from './packed-table.ts';

/** A merge of two classes: the first `keptSize` members of `kept` with all of `absorbed`. */
interface Merge {
  readonly kept: number;
  readonly keptSize: number;
  readonly absorbed: number;
}

/** Comparisons of states. Merges that succeed compare each pair twice at most; the rest is for those that fail. */
const STEPS_PER_PAIR = 8;
const LEAST_STEPS = 100_000;

/**
 * A closed partition, and so an upper bound. Each state in turn joins the first class that it can. A merge forces those
 * of the states that follow on the same inputs; if any of them would join incompatible states, all are undone.
 */
export function mergeGreedily(table: PackedTable, compatibility: Compatibility): number[][] {
  const classOf = Int32Array.from(table.rows.keys());
  // An absorbed class keeps its list, which is what undoing needs.
  const members = table.rows.map((_, state) => [state]);
  const budget = new Budget(LEAST_STEPS + (STEPS_PER_PAIR * table.states ** 2) / 2);
  const merges: Merge[] = [];

  const join = (a: number, b: number): boolean => {
    let kept = classOf[a];
    let absorbed = classOf[b];
    if (kept === absorbed) return true;
    if (members[kept].length < members[absorbed].length) [kept, absorbed] = [absorbed, kept];
    for (const state of members[absorbed])
      for (const other of members[kept]) if (!budget.spend(1) || !compatibility.holds(state, other)) return false;
    merges.push({ kept, keptSize: members[kept].length, absorbed });
    for (const state of members[absorbed]) {
      classOf[state] = kept;
      members[kept].push(state);
    }
    return true;
  };

  const joinSuccessors = ({ kept, keptSize, absorbed }: Merge): boolean => {
    for (const state of members[absorbed])
      for (let i = 0; i < keptSize; i++)
        if (!budget.spend(1) || !table.agree(state, members[kept][i], join)) return false;
    return true;
  };

  const tryMerge = (a: number, b: number): boolean => {
    merges.length = 0;
    let closed = join(a, b);
    for (let i = 0; closed && i < merges.length; i++) closed = joinSuccessors(merges[i]);
    if (closed) return true;
    for (const { kept, keptSize, absorbed } of merges.reverse()) {
      members[kept].length = keptSize;
      for (const state of members[absorbed]) classOf[state] = absorbed;
    }
    return false;
  };

  for (const part of compatibility.parts) {
    const leaders: number[] = [];
    for (const state of part) {
      if (budget.exhausted) break;
      if (leaders.some((leader) => classOf[leader] === classOf[state])) continue;
      if (!leaders.some((leader) => compatibility.holds(leader, state) && tryMerge(leader, state))) leaders.push(state);
    }
  }
  return members.filter((_, state) => classOf[state] === state);
}
