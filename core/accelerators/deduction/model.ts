import type { Formula } from '../../solvers/formula.ts';
import { poll, type RunControl } from '../architecture.ts';
import { ClauseCounters } from '../parts/clauses-model.ts';
import type { Verdict } from '../parts/stand-alone.ts';

/** Each turn of the loop is one cycle of `deductionRtl`. */
export function runDeduction(formula: Formula, control: RunControl): Verdict {
  const clauses = new ClauseCounters(formula);
  // The positive literal of the active machine's variable.
  let active = 2;
  let returned = false;
  let cycles = 0;
  clauses.assign(active + 1);
  while (active > 0) {
    if (clauses.isPollDue()) poll(control, cycles);
    cycles++;
    if (clauses.open === 0) break;
    if (clauses.falsified === 0 && !returned) {
      active += 2;
      clauses.assign(active + 1);
    } else if (clauses.holds[active] === 1) {
      clauses.release(active);
      active -= 2;
      returned = true;
    } else {
      clauses.release(active + 1);
      clauses.assign(active);
      returned = false;
    }
  }
  return { cycles, found: active > 0, values: clauses.values() };
}
