import { choice, count } from '../../method.ts';
import type { Architecture } from '../architecture.ts';
import { diagramOf } from './diagram.ts';
import { solveInParts } from './host.ts';
import { compressedModel } from './model.ts';
import { compressedRtl } from './rtl.ts';

const ROWS = count('rows', 'Rows', 'The most rows of a matrix in the hardware.', 256, 2, 4096);
const COLUMNS = count('columns', 'Columns', 'The most columns of a matrix in the hardware.', 63, 2, 512);
const COLUMN_ORDER = choice('columnOrder', 'Column order', 'Which columns the hardware decides on first.', 'fullest', [
  { id: 'fullest', title: 'Fullest first', help: 'Those with the most elements, which is usually faster.' },
  { id: 'sparsest', title: 'Sparsest first', help: 'Those with the fewest elements, as in the paper.' },
]);

export const COMPRESSED: Architecture = {
  id: 'compressed',
  title: 'Compressed matrix',
  help: 'Checks 3-SAT rows of indices from block RAM, one a cycle. One build serves every formula.',
  source:
    'Sklyarov, Skliarova, Pimentel and Arrais, Hardware/Software Implementation of FPGA-targeted Matrix-Oriented SAT Solvers, section 3',
  complete: true,
  instanceSpecific: false,
  options: [ROWS, COLUMNS, COLUMN_ORDER],
  build(formula, settings) {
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
