import { internalLiteral } from '../../solvers/clause-arena.ts';
import type { Formula } from '../../solvers/formula.ts';
import { poll, type RunControl } from '../architecture.ts';
import { ClauseCounters, HOLDS } from '../parts/clauses-model.ts';
import type { Verdict } from '../parts/stand-alone.ts';
import { decisionOrder } from './order.ts';

/** Tells whether a clause that is not yet satisfied holds a literal. The one that did so last time is asked first. */
function objectiveTest({ counters, firsts, occurrences }: ClauseCounters): (literal: number) => boolean {
  const witnesses = firsts.map((first, literal) => (first < firsts[literal + 1] ? occurrences[first] : -1));
  return (literal) => {
    if (witnesses[literal] < 0) return false;
    if (counters[witnesses[literal]] < HOLDS) return true;
    for (let at = firsts[literal], end = firsts[literal + 1]; at < end; at++) {
      if (counters[occurrences[at]] >= HOLDS) continue;
      witnesses[literal] = occurrences[at];
      return true;
    }
    return false;
  };
}

/** A cycle backtracks, or assigns every implied and every unate variable, or else decides one. */
export function runObjectives(formula: Formula, control: RunControl, earlierCycles: number): Verdict {
  const { variables } = formula;
  const clauses = new ClauseCounters(formula);
  const isWanted = objectiveTest(clauses);
  const order = Int32Array.from(decisionOrder(formula), internalLiteral);
  const [trail, marks, unate] = [0, 1, 2].map(() => new Int32Array(variables));
  let [length, level, decisions] = [0, 0, 0];
  for (let cycles = 1; ; cycles++) {
    if (clauses.isPollDue()) poll(control, cycles, earlierCycles);
    const failed = clauses.falsified > 0;
    if (failed ? level === 0 : clauses.open === 0)
      return { cycles, counts: [decisions], found: !failed, values: clauses.values() };
    if (failed) {
      const mark = marks[--level];
      while (length > mark) clauses.release(trail[--length]);
      clauses.assign((trail[length++] ^= 1));
      continue;
    }
    let unateCount = 0;
    let firstBinate = 0;
    for (let at = variables - 1; at >= 0; at--) {
      const literal = order[at];
      if (!clauses.isFree(literal)) continue;
      const forIt = isWanted(literal);
      if (forIt !== isWanted(literal ^ 1)) unate[unateCount++] = forIt ? literal : literal ^ 1;
      else if (forIt) firstBinate = literal;
    }
    clauses.work += variables;
    const unitCount = clauses.findUnits();
    length = clauses.imply(unitCount, trail, length);
    for (let at = 0; at < unateCount; at++)
      if (clauses.isFree(unate[at])) clauses.assign((trail[length++] = unate[at]));
    if (unitCount + unateCount > 0) continue;
    decisions++;
    marks[level++] = length;
    clauses.assign((trail[length++] = firstBinate));
  }
}
