import { Random } from '../../logic/random.ts';
import { type Formula, normalised, type SatEngine, type SatResult, type SatSettings } from '../formula.ts';
import { LocalSearch } from '../local-search.ts';
import { modelOf } from './models.ts';

const POLL_VISITS = 200_000;
/** Without any limit, a search for a model that does not exist still ends, after about this much work. */
const DEFAULT_VISITS = 1e9;

interface Strategy {
  readonly choose: (search: LocalSearch) => number;
  /** The flips of the first try, for each variable. Each try is a little longer than the last. */
  readonly patience: number;
}

function searchLocally(given: Formula, settings: SatSettings, { choose, patience }: Strategy): SatResult {
  const { seed, conflictLimit, shouldStop, onProgress } = settings;
  const formula = normalised(given);
  if (formula.starts.some((start, i) => i > 0 && start === formula.starts[i - 1]))
    return { answer: 'unknown', statistics: { flips: 0, tries: 0 } };
  const random = new Random(seed);
  const search = new LocalSearch(formula, random);
  const [flipLimit, visitLimit] = conflictLimit === undefined ? [Infinity, DEFAULT_VISITS] : [conflictLimit, Infinity];
  let flips = 0;
  let tries = 0;
  let fewest = Infinity;
  const statistics = (): SatResult['statistics'] => ({ flips, tries, fewestFalseClauses: fewest });
  for (let tryEnd = 0, nextPoll = POLL_VISITS; ; flips++) {
    if (flips === tryEnd) {
      search.start(search.values.map(() => random.below(2)));
      tryEnd = flips + Math.ceil(patience * (formula.variables + 1) * Math.sqrt(++tries));
    }
    fewest = Math.min(fewest, search.fewestFalse);
    if (search.falseCount === 0)
      return { answer: 'sat', model: modelOf(search.values, formula.variables), statistics: statistics() };
    if (flips >= flipLimit) break;
    if (search.visits >= nextPoll) {
      nextPoll = search.visits + POLL_VISITS;
      onProgress?.(statistics());
      if (search.visits >= visitLimit || shouldStop?.()) break;
    }
    search.flip(choose(search));
    // A model found by a try's last flip must not be lost to the next start.
    if (search.falseCount === 0) tryEnd = Infinity;
  }
  return { answer: 'unknown', statistics: statistics() };
}

export const GSAT_ENGINE: SatEngine = {
  id: 'gsat',
  title: 'GSAT',
  help: 'flips the variable that leaves the fewest clauses false; finds models, and never claims that there is none',
  solve: (formula, settings) =>
    searchLocally(formula, settings, { choose: (search) => search.greedyChoice(), patience: 5 }),
};

export const WALKSAT_ENGINE: SatEngine = {
  id: 'walksat',
  title: 'WalkSAT',
  help: 'flips a variable of a random false clause; finds models, and never claims that there is none',
  solve: (formula, settings) =>
    searchLocally(formula, settings, { choose: (search) => search.walkChoice(), patience: 2000 }),
};
