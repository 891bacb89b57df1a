import { count } from '../../method.ts';
import { clauseCount } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import { requireRoom, type Architecture } from '../architecture.ts';
import { BUS_OPTIONS, busLayout, placed } from '../parts/clause-pipeline-bus.ts';
import { pipelineDiagram } from '../parts/clause-pipeline-diagram.ts';
import { solveByLearning } from '../parts/clause-pipeline-learning.ts';
import { withShortClauses } from '../parts/three-sat.ts';
import { pagedHost } from './host.ts';
import { pagedModel } from './model.ts';
import { pagedFields, type PagedSize } from './protocol.ts';
import { pagedRtl } from './rtl.ts';

function diagram(size: PagedSize): WorkingPart {
  const [pages, modules] = [`${size.pages} pages`, `${size.pageClauses} clause modules`];
  const memories = ['Variables A', 'Variables B'];
  const { clause } = pagedFields(size);
  return pipelineDiagram(
    size.layout,
    [
      ['Host', pages, 'clauses', clause],
      [pages, modules, 'page', clause],
      ...memories.flatMap((memory) => [
        ['Host', memory] as const,
        [memory, modules] as const,
        [modules, memory] as const,
      ]),
      [modules, 'Log', 'fired', size.pageClauses],
      ['Log', 'Host', 'fired', size.pageClauses],
    ],
    [pages, ...memories, 'Log'],
  );
}

export const PAGED: Architecture = {
  id: 'paged',
  title: 'Paged pipeline',
  help: 'One short clause pipeline for any formula, loaded page by page from memory. The host analyses the conflicts.',
  source: 'de Sousa et al.; the survey, 3.7',
  complete: true,
  instanceSpecific: false,
  options: [
    count('pages', 'Pages', 'The pages of clauses that the memory holds.', 128, 1, 16_384),
    count('pageClauses', 'Clauses of a page', 'The modules of the pipeline.', 16, 1, 256),
    count(
      'pageLiterals',
      'Literals of a module',
      'Longer clauses are cut, and longer conflict clauses stay on the host.',
      3,
      3,
      32,
    ),
    count('pagedVariables', 'Variables', 'The variables that each of the two memories holds.', 512, 1, 65_536),
    ...BUS_OPTIONS,
  ],
  build(formula, settings) {
    const size: PagedSize = {
      layout: busLayout(Number(settings.pagedVariables), settings),
      pages: Number(settings.pages),
      pageClauses: Number(settings.pageClauses),
      pageLiterals: Number(settings.pageLiterals),
    };
    const short = withShortClauses(formula, size.pageLiterals);
    const pagesUsed = Math.ceil(clauseCount(short) / size.pageClauses);
    requireRoom('variables', short.variables, size.layout.variables);
    requireRoom('pages', pagesUsed, size.pages);
    const onBus = placed(short, settings);
    return {
      rtl: () => pagedRtl(size),
      model: (control) => pagedModel(size, control),
      async solve(link, control) {
        const host = pagedHost(link, size, onBus.clauses, short.variables);
        const { model, figures, ...outcome } = await solveByLearning(onBus, short.variables, host, control);
        return {
          ...outcome,
          ...(model && { model: model.slice(0, formula.variables) }),
          figures: { ...figures, pages: pagesUsed },
          working: [diagram(size)],
        };
      },
    };
  },
};
