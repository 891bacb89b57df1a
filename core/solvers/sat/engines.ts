import type { SatEngine } from '../formula.ts';
import { MATRIX_ENGINE } from '../matrix/engine.ts';
import { CDCL_ENGINE } from './cdcl-engine.ts';
import { GSAT_ENGINE, WALKSAT_ENGINE } from './local-engines.ts';

/** The engines that need no thread or program of their own. */
export const SAT_ENGINES: readonly SatEngine[] = [CDCL_ENGINE, MATRIX_ENGINE, GSAT_ENGINE, WALKSAT_ENGINE];
