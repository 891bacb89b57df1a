import { minimumColouring } from '../../core/solvers/colour/minimum-colouring.ts';
import { minimumCover } from '../../core/solvers/cover/minimum-cover.ts';
import type { OptimumControl } from '../../core/solvers/optimum.ts';
import { serve } from '../jobs/serve.ts';
import type { OptimumTask } from './optimum.ts';

serve(({ question, seed, shown }: OptimumTask, shouldStop) => {
  const control: OptimumControl = {
    seed,
    shouldStop,
    onProgress: ({ best, lowerBound, nodes }) => shown.set([best, lowerBound, nodes]),
  };
  return 'rows' in question ? minimumCover(question, control) : minimumColouring(question, control);
});
