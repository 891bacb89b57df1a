import type { Formula } from '../../solvers/formula.ts';
import { poll, type RunControl } from '../architecture.ts';
import { ClauseCounters } from '../parts/clauses-model.ts';
import type { Verdict } from '../parts/stand-alone.ts';
import { Blame } from './blame.ts';

/** Each turn of the loop is one cycle of `chainRtl`, but for the cycles that trace blame. */
export function runChain(formula: Formula, backjump: boolean, control: RunControl): Verdict {
  const { variables } = formula;
  const clauses = new ClauseCounters(formula);
  const blame = backjump ? new Blame(clauses, variables) : undefined;
  const decided = new Uint8Array(variables + 1);
  const implied = new Int32Array(variables);
  let impliedCount = 0;
  let active = 1;
  let retreating = false;
  let cycles = 0;
  let decisions = 0;
  while (active >= 1 && active <= variables) {
    if (clauses.isPollDue()) poll(control, cycles);
    cycles++;
    const positive = 2 * active;
    if (retreating || clauses.falsified > 0) {
      if (blame && !retreating) cycles += blame.trace();
      while (impliedCount > 0) {
        clauses.release(implied[--impliedCount]);
        blame?.forget(implied[impliedCount] >> 1);
      }
      retreating = clauses.holds[positive] === 0 || blame?.blamed[active] === 0;
      if (decided[active] === 1) clauses.release(positive + clauses.holds[positive + 1]);
      if (retreating) {
        blame?.forget(active);
        decided[active--] = 0;
      } else clauses.assign(positive + 1);
      continue;
    }
    const units = clauses.findUnits();
    if (units > 0) {
      impliedCount = clauses.imply(units, implied, impliedCount);
      blame?.noteReasons(units);
    } else if (clauses.isFree(positive)) {
      clauses.assign(positive);
      decided[active] = 1;
      decisions++;
    } else active++;
  }
  return { cycles, counts: [decisions], found: active > variables, values: clauses.values() };
}
