import { concat, constant, mux } from '../../rtl/expression.ts';
import { allOf, anyOf, bitsFor, countOnes, tree } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { HOLDS, type ClauseCounters } from '../parts/clauses-model.ts';
import { byLiteral } from '../parts/clauses.ts';
import type { Branching, BranchingModel, BranchSignals, Levels, SearchSignals } from './branching.ts';

/** One cycle counts, and the next picks the highest count. */
function wire(module: Module, { cells, clauses, settled }: SearchSignals): BranchSignals {
  // Once the search has settled, an open clause has two free literals or three.
  const binary = clauses.map(({ literals, satisfied }) =>
    literals.length < 3 ? satisfied.not() : satisfied.or(allOf(literals.map(({ isFree }) => isFree))).not(),
  );
  const noBinary = module.named('no_binary_clause', anyOf(binary).not());
  const shortest = clauses.map(({ satisfied }, at) =>
    module.named(`c${at + 1}_shortest`, binary[at].or(noBinary.and(satisfied.not()))),
  );
  const candidates = byLiteral(clauses, cells.length, (clause) => shortest[clause]).map((sides, at) => {
    const width = bitsFor(sides[0].length + sides[1].length);
    const [positive, negative] = sides.map((side) => countOnes(side).resized(width));
    const score = module.register(`x${at + 1}_score`, width, 'no reset');
    const sign = module.register(`x${at + 1}_mostly_negative`, 1, 'no reset');
    score.set(mux(cells[at].isFree, positive.add(negative), 0));
    sign.set(sides[1].length === 0 ? 0 : positive.lt(negative));
    return { score: score.resized(width), literal: concat([sign, constant(at, bitsFor(cells.length - 1))]) };
  });
  const best = tree(candidates, (low, high) => {
    const width = Math.max(low.score.width, high.score.width);
    const [lowScore, highScore] = [low.score.resized(width), high.score.resized(width)];
    const highWins = lowScore.lt(highScore);
    return { score: mux(highWins, highScore, lowScore), literal: mux(highWins, high.literal, low.literal) };
  });
  const counted = module.register('counted');
  counted.set(settled.and(counted.not()));
  return { opens: counted, decides: counted, literal: best.literal, undoes: constant(0, 1) };
}

/** Adds 1 for each literal of the open clauses with at most so many free literals. False if there is no such clause. */
function countLiterals({ counters, literals, starts }: ClauseCounters, longest: number, counts: Int32Array): boolean {
  let any = false;
  for (let clause = 0; clause < counters.length; clause++) {
    if (counters[clause] > longest) continue;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) counts[literals[at]]++;
    any = true;
  }
  return any;
}

function model(levels: Levels): BranchingModel {
  const { clauses } = levels;
  const counts = new Int32Array(clauses.holds.length);
  let counted = false;
  return {
    backtracks: () => undefined,
    settled() {
      counted = !counted;
      if (counted) return;
      if (!countLiterals(clauses, 2, counts)) countLiterals(clauses, HOLDS - 1, counts);
      clauses.work += clauses.counters.length;
      let best = 0;
      let bestScore = 0;
      for (let positive = 2; positive < counts.length; positive += 2) {
        const score = counts[positive] + counts[positive + 1];
        if (score > bestScore && clauses.isFree(positive)) {
          best = counts[positive] < counts[positive + 1] ? positive + 1 : positive;
          bestScore = score;
        }
        counts[positive] = counts[positive + 1] = 0;
      }
      levels.decide(best);
    },
  };
}

export const OCCURRENCES: Branching = {
  id: 'occurrences',
  title: 'Occurrences in the shortest clauses',
  help: 'Takes the variable that occurs most often in the shortest open clauses.',
  wire,
  model,
};
