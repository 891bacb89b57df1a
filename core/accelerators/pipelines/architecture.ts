import { choice, count } from '../../method.ts';
import { clauseCount } from '../../solvers/formula.ts';
import type { Architecture, Settings } from '../architecture.ts';
import { BUS_OPTIONS, busLayout, placed, powerOfTwo } from '../parts/clause-pipeline-bus.ts';
import { checkRingSize } from '../parts/clause-pipeline-rings.ts';
import { searchInSlices } from './host.ts';
import { pipelinesModel } from './model.ts';
import { orderedByStructure, orderedByTrial } from './partition.ts';
import type { PipelinesPlan } from './protocol.ts';
import { pipelinesRtl } from './rtl.ts';
import { forecast, MOST_PIPELINES, worthwhilePipelines } from './speed-up.ts';
import { pipelinesWorking, totalOf } from './working.ts';

function planFor(circuit: Omit<PipelinesPlan, 'pipelines'>, settings: Settings): PipelinesPlan {
  const most = Math.min(MOST_PIPELINES, 2 ** Math.floor(Math.log2(circuit.clauses.length)));
  const asked = powerOfTwo(Number(settings.pipelines), 'the number of pipelines');
  const plan = {
    ...circuit,
    pipelines: asked === 0 ? worthwhilePipelines(forecast(circuit, most)) : Math.min(asked, most),
  };
  if (settings.partition === 'file') return plan;
  return {
    ...plan,
    clauses: (settings.partition === 'trial' ? orderedByTrial : orderedByStructure)(plan, settings.seed),
  };
}

export const PIPELINES: Architecture = {
  id: 'pipelines',
  title: 'Parallel pipelines',
  help: 'Clause pipelines side by side with a merge tree. They join into longer rings during a run if that is quicker.',
  source: "Redekopp and Dandalis, A Parallel Pipelined SAT Solver for FPGA's; the survey, 3.5",
  complete: true,
  instanceSpecific: true,
  options: [
    count(
      'pipelines',
      'Pipelines',
      'How many are built: a power of two, or 0 to let a trial choose.',
      4,
      0,
      MOST_PIPELINES,
    ),
    choice('tuning', 'Tuning', 'How many of the pipelines run apart; the others join them.', 'adaptive', [
      { id: 'adaptive', title: 'Adaptive', help: 'Trials throughout the run choose.' },
      { id: 'trial', title: 'Trial', help: 'A trial at the start of the run chooses.' },
      { id: 'fixed', title: 'Fixed', help: 'All of them.' },
    ]),
    choice('partition', 'Partition', 'How the clauses are dealt to the pipelines, and ordered in them.', 'trial', [
      { id: 'trial', title: 'Trial', help: 'Along the chains of implications in a short trial.' },
      { id: 'structure', title: 'Structure', help: 'Clauses with opposite literals together.' },
      { id: 'file', title: 'File', help: 'As the file has them.' },
    ]),
    ...BUS_OPTIONS,
  ],
  build(formula, settings) {
    checkRingSize(formula.variables, clauseCount(formula));
    const { clauses, modelOf } = placed(formula, settings);
    const plan = planFor({ layout: busLayout(formula.variables, settings), clauses }, settings);
    return {
      rtl: () => pipelinesRtl(plan),
      model: (control) => pipelinesModel(plan, control),
      async solve(link, control) {
        const { slices, stoppedAfter } = await searchInSlices(link, plan, String(settings.tuning), control);
        const { cycles, ...counts } = totalOf(slices);
        const { answer = 'unknown', values = [] } = slices.at(-1) ?? {};
        const switches = slices.filter(({ rings }, at) => at > 0 && rings !== slices[at - 1].rings).length;
        return {
          answer,
          ...(answer === 'sat' && { model: modelOf((place) => values[place] === 1) }),
          cycles: cycles + stoppedAfter,
          figures: { pipelines: plan.pipelines, ...counts, switches },
          working: pipelinesWorking(plan, slices),
        };
      },
    };
  },
};
