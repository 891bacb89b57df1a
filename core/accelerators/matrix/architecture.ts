import { MOST_ELEMENTS } from '../../solvers/matrix/ternary-matrix.ts';
import { clauseCount } from '../../solvers/formula.ts';
import { TooLarge, type Architecture } from '../architecture.ts';
import { coprocessor } from './coprocessor.ts';
import { FAVOURITES, SIZE_OPTIONS } from './options.ts';

export const MATRIX: Architecture = {
  id: 'matrix',
  title: 'Matrix co-processor',
  help: 'searches a ternary matrix in block RAM; built once, for SAT, covering and colouring',
  source: 'Skliarova and Sklyarov, Software/Configware Implementation of Combinatorial Algorithms, sections 2 to 4',
  complete: true,
  instanceSpecific: false,
  options: [...SIZE_OPTIONS, FAVOURITES],
  build(formula, { rows, columns, huffman, favourites }) {
    const elements = clauseCount(formula) * formula.variables;
    if (elements > MOST_ELEMENTS) throw new TooLarge("elements in the host's matrix", elements, MOST_ELEMENTS);
    const { rtl, model, solve } = coprocessor({
      rows: Number(rows),
      columns: Number(columns),
      huffman: huffman === true,
    });
    return {
      rtl,
      model,
      solve: (link, control) => solve(formula, link, { ...control, favourites: favourites === true }),
    };
  },
};
