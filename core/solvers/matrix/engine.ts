import { normalised, type SatEngine } from '../formula.ts';
import { MatrixSearch } from './search.ts';

const NODES_A_REPORT = 256;

export const MATRIX_ENGINE: SatEngine = {
  id: 'matrix',
  title: 'Ternary matrix',
  help: 'the search for a vector orthogonal to every row of a ternary matrix, as the co-processor does it',
  solve(formula, { conflictLimit = Infinity, shouldStop, onProgress }) {
    const search = new MatrixSearch(normalised(formula));
    const { statistics } = search;
    let nodes = 0;
    const answer = search.run(() => {
      if (++nodes % NODES_A_REPORT === 0) onProgress?.({ ...statistics });
      return statistics.conflicts >= conflictLimit || (shouldStop?.() ?? false);
    });
    return { answer, statistics, ...(answer === 'sat' && { model: search.model() }) };
  },
};
