import type { Architecture } from '../architecture.ts';
import { coprocessor } from './coprocessor.ts';
import { checkHostMatrix, FAVOURITES, SIZE_OPTIONS, sizeOf } from './options.ts';

export const MATRIX: Architecture = {
  id: 'matrix',
  title: 'Matrix co-processor',
  help: 'searches a ternary matrix in block RAM; built once, for SAT, covering and colouring',
  source: 'Skliarova and Sklyarov, Software/Configware Implementation of Combinatorial Algorithms, sections 2 to 4',
  complete: true,
  instanceSpecific: false,
  options: [...SIZE_OPTIONS, FAVOURITES],
  build(formula, settings) {
    checkHostMatrix(formula);
    const { rtl, model, solve } = coprocessor(sizeOf(settings));
    return {
      rtl,
      model,
      solve: (link, control) => solve(formula, link, { ...control, favourites: settings.favourites === true }),
    };
  },
};
