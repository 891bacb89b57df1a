import type { WorkingPart } from '../../working.ts';
import { pipelineDiagram } from '../parts/clause-pipeline-diagram.ts';
import type { PipelinesPlan, Slice, Work } from './protocol.ts';
import { forecast, propagationTime } from './speed-up.ts';

const rounded = (value: number): number => Math.round(100 * value) / 100;

export function totalOf(slices: readonly Work[]): Work {
  const sum = (key: keyof Work): number => slices.reduce((total, slice) => total + slice[key], 0);
  return { cycles: sum('cycles'), steps: sum('steps'), passes: sum('passes'), merges: sum('merges') };
}

function diagram({ layout, clauses, pipelines }: PipelinesPlan): WorkingPart {
  const [memories, modules] = [`${pipelines} variable memories`, `${pipelines} pipelines of ${clauses.length} clauses`];
  return pipelineDiagram(
    layout,
    [
      ['Host', 'Control', 'joins, steps', 8],
      ['Stack', 'Control'],
      ['Control', modules],
      [modules, memories],
      [memories, modules],
      [memories, 'Merge tree'],
      ['Merge tree', memories],
      ['Merge tree', 'Stack'],
    ],
    ['Stack', memories],
  );
}

export function pipelinesWorking(plan: PipelinesPlan, slices: readonly Slice[]): WorkingPart[] {
  const forecasts = forecast(plan, plan.pipelines);
  const used = forecasts.flatMap(({ rings }) => {
    const work = totalOf(slices.filter((slice) => slice.rings === rings));
    const means = [work.passes, work.merges, work.cycles].map((count) => count / work.steps);
    return work.steps === 0
      ? []
      : [[rings, work.steps, ...[...means, propagationTime(plan, rings, work)].map(rounded)]];
  });
  return [
    diagram(plan),
    {
      kind: 'table',
      title: 'Speed-up over one pipeline in a short trial',
      columns: ['Pipelines', 'Predicted', 'Simulated'],
      rows: forecasts.map(({ rings, speedUp, cycles }) => [
        rings,
        rounded(speedUp),
        rounded(forecasts[0].cycles / cycles),
      ]),
    },
    {
      kind: 'table',
      title: 'The run, by the pipelines in use',
      columns: ['Pipelines', 'Steps', 'Passes a step', 'Merges a step', 'Cycles a step', 'Predicted cycles a step'],
      rows: used,
    },
    {
      kind: 'progress',
      title: 'Pipelines in use',
      step: 'slice',
      series: [{ label: 'Pipelines', values: slices.map(({ rings }) => rings) }],
    },
  ];
}
