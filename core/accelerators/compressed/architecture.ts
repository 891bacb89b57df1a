import { choice } from '../../method.ts';
import type { Architecture } from '../architecture.ts';
import { checkHostMatrix, COLUMNS, ROWS } from '../matrix/options.ts';
import { diagramOf } from './diagram.ts';
import { solveInParts } from './host.ts';
import { compressedModel } from './model.ts';
import { compressedRtl } from './rtl.ts';

const COLUMN_ORDER = choice('columnOrder', 'Column order', 'which columns the hardware decides on first', 'fullest', [
  { id: 'fullest', title: 'Fullest first', help: 'those with the most elements, which is usually faster' },
  { id: 'sparsest', title: 'Sparsest first', help: 'those with the fewest elements, as in the paper' },
]);

export const COMPRESSED: Architecture = {
  id: 'compressed',
  title: 'Compressed matrix',
  help: 'checks 3-SAT rows of indices from block RAM, one a cycle; built once for all formulas',
  source:
    'Sklyarov, Skliarova, Pimentel and Arrais, Hardware/Software Implementation of FPGA-targeted Matrix-Oriented SAT Solvers, section 3',
  complete: true,
  instanceSpecific: false,
  options: [ROWS, COLUMNS, COLUMN_ORDER],
  build(formula, settings) {
    checkHostMatrix(formula);
    const capacity = { rows: Number(settings.rows), columns: Number(settings.columns) };
    return {
      rtl: () => compressedRtl(capacity),
      model: (control) => compressedModel(capacity, control),
      solve: async (link, control) => ({
        ...(await solveInParts(formula, capacity, settings.columnOrder === 'fullest', link, control)),
        working: [diagramOf(capacity)],
      }),
    };
  },
};
