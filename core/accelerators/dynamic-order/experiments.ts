import { concat, mux, ones } from '../../rtl/expression.ts';
import { anyOf, bitsFor, countOnes, indexOfLowest, select } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { HOLDS, type ClauseCounters } from '../parts/clauses-model.ts';
import { byLiteral } from '../parts/clauses.ts';
import type { Branching, BranchingModel, BranchSignals, Levels, SearchSignals } from './branching.ts';

/**
 * A round tries both values of each free variable of the open clauses, and then decides on the one that implied most.
 * An experiment is a level like any other, so one that ends in a conflict leaves the opposite value behind, and the
 * round goes on. If that has taken the best variable away, a new round starts.
 */
function wire(module: Module, search: SearchSignals): BranchSignals {
  const { cells, clauses, newest, restarts, backtracks, settled } = search;
  const literalBits = bitsFor(cells.length - 1) + 1;
  const trying = module.register('trying', 1, 'no reset');
  const next = module.register('next_experiment', literalBits + 1, 'no reset');
  const best = module.register('best_literal', literalBits, 'no reset');
  const bestScore = module.register('best_score', bitsFor(cells.length), 'no reset');

  const matters = byLiteral(clauses, cells.length, (clause) => clauses[clause].satisfied.not()).map((open, at) =>
    module.named(`x${at + 1}_matters`, cells[at].isFree.and(anyOf(open.flat()))),
  );
  const untried = ones(2 * cells.length).shiftedLeft(next);
  const waiting = module.named('waiting', concat(matters.flatMap((bit) => [bit, bit])).and(untried));
  const candidate = indexOfLowest(waiting).resized(literalBits);
  const score = module.named('score', countOnes(newest));
  const bestIsFree = select(
    best.slice(1, literalBits - 1),
    cells.map(({ isFree }) => isFree),
  );

  const undoes = module.named('experiment_ends', settled.and(trying));
  const tries = module.named('experiment_starts', settled.and(trying.not(), waiting.any()));
  const roundEnds = module.named('round_ends', settled.and(trying.not(), waiting.any().not()));
  const decides = module.named('decides', roundEnds.and(bestScore.any(), bestIsFree));
  module.when(tries, () => {
    trying.set(1);
    next.set(candidate.resized(next.width).add(1));
  });
  module.when(undoes.and(bestScore.lt(score)), () => {
    bestScore.set(score);
    best.set(next.resized(literalBits).sub(1));
  });
  module.when(undoes.or(backtracks, restarts), () => trying.set(0));
  module.when(roundEnds.or(backtracks.and(trying.not()), restarts), () => {
    next.set(0);
    bestScore.set(0);
  });
  return { opens: tries.or(decides), literal: mux(waiting.any(), candidate, best), decides, undoes };
}

/** Whether the literal's variable is free and occurs in an open clause. */
function matters(clauses: ClauseCounters, literal: number): boolean {
  if (!clauses.isFree(literal)) return false;
  const { counters, firsts, occurrences } = clauses;
  for (let at = firsts[literal & ~1]; at < firsts[(literal | 1) + 1]; at++)
    if (counters[occurrences[at]] < HOLDS) return true;
  return false;
}

function model(levels: Levels): BranchingModel {
  const { clauses } = levels;
  const [first, end] = [2, clauses.holds.length];
  let trying = false;
  let next = first;
  let best = 0;
  let bestScore = 0;
  const newRound = (): void => {
    next = first;
    bestScore = 0;
  };
  return {
    backtracks() {
      if (!trying) newRound();
      trying = false;
    },
    settled() {
      if (trying) {
        if (levels.newest() > bestScore) {
          best = next - 1;
          bestScore = levels.newest();
        }
        levels.undo();
        trying = false;
        return;
      }
      while (next < end && !matters(clauses, next)) next++;
      trying = next < end;
      if (trying) return levels.open(next++);
      if (bestScore > 0 && clauses.isFree(best)) levels.decide(best);
      newRound();
    },
  };
}

export const EXPERIMENTS: Branching = {
  id: 'experiments',
  title: 'Experimental unit propagation',
  help: 'Tries both values of each free variable, and takes the one that implies most.',
  wire,
  model,
};
