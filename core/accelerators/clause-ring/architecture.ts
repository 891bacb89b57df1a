import { count } from '../../method.ts';
import { clauseCount } from '../../solvers/formula.ts';
import type { Architecture, Link } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed } from '../bytes.ts';
import { BUS_OPTIONS, busLayout, clauseWord, placed, type Clause } from '../parts/clause-pipeline-bus.ts';
import { pipelineDiagram } from '../parts/clause-pipeline-diagram.ts';
import { solveByLearning, type Descender } from '../parts/clause-pipeline-learning.ts';
import { checkRingSize } from '../parts/clause-pipeline-rings.ts';
import { ringModel } from './model.ts';
import { ringFields, type RingPlan } from './protocol.ts';
import { ringRtl } from './rtl.ts';

/** A conflict clause that fits takes the place of the oldest, with the next request. */
function ringHost(link: Link, plan: RingPlan): Descender {
  const { layout, clauses, spares, spareLiterals } = plan;
  const fields = ringFields(plan);
  const modules = [...clauses, ...Array<Clause>(spares).fill([])];
  let [added, toLoad] = [0, 0];
  return {
    async keep(clause) {
      const fits = spares > 0 && clause.length > 1 && clause.length <= spareLiterals;
      toLoad = fits ? 1 + (added++ % spares) : 0;
      if (fits) modules[clauses.length + toLoad - 1] = clause;
      return fits;
    },
    async descend({ level }, lesson) {
      const request = packed([
        [lesson ? 1 : 0, 1],
        [level, fields.level],
        [lesson?.clause[0] ?? 0, fields.code],
        [toLoad, fields.spare],
        [lesson && toLoad > 0 ? clauseWord(lesson.clause, layout) : 0, fields.clause],
      ]);
      const next = fieldReader(await link.exchange(request, bytesFor(CYCLE_BITS + 1 + fields.level + modules.length)));
      const [cycles, solved, depth] = [CYCLE_BITS, 1, fields.level].map(next);
      return { cycles, solved: solved === 1, decisions: depth - level, fired: modules.filter(() => next(1)) };
    },
  };
}

export const CLAUSE_RING: Architecture = {
  id: 'clause-ring',
  title: 'Clause ring',
  help: 'The variables circle through a pipeline of clause modules. Conflict clauses go into spare modules as it runs.',
  source: 'Zhong et al.; the survey, 3.2',
  complete: true,
  instanceSpecific: true,
  options: [
    count('learntClauses', 'Spare modules', 'The conflict clauses that the ring can hold at once.', 8, 0, 1024),
    count('learntLiterals', 'Literals of a spare module', 'Longer conflict clauses stay on the host.', 5, 2, 64),
    ...BUS_OPTIONS,
  ],
  build(formula, settings) {
    const [spares, spareLiterals] = [Number(settings.learntClauses), Number(settings.learntLiterals)];
    checkRingSize(formula.variables, clauseCount(formula) + spares);
    const onBus = placed(formula, settings);
    const plan = { layout: busLayout(formula.variables, settings), clauses: onBus.clauses, spares, spareLiterals };
    const [wired, spare] = [`${plan.clauses.length} clause modules`, `${spares} spare modules`];
    const diagram = pipelineDiagram(
      plan.layout,
      [
        ['Host', 'Control', 'level, literal', 8],
        ['Control', wired],
        [wired, spare],
        [spare, 'Variables and stack'],
        ['Variables and stack', 'Control'],
        ['Host', spare, 'conflict clause', ringFields(plan).clause],
        [wired, 'Host', 'fired', plan.clauses.length],
      ],
      ['Variables and stack'],
    );
    return {
      rtl: () => ringRtl(plan),
      model: () => ringModel(plan),
      solve: async (link, control) => ({
        ...(await solveByLearning(onBus, formula.variables, ringHost(link, plan), control)),
        working: [diagram],
      }),
    };
  },
};
