import { expose } from 'comlink';
import { flowCharts, type FlowChart } from '../../../core/hierarchy/flow-chart.ts';
import { markScheme } from '../../../core/hierarchy/marking.ts';
import type { Marking, Scheme } from '../../../core/hierarchy/scheme.ts';

export function markedCharts(scheme: Scheme, marking: Marking, textbook: boolean): FlowChart[] {
  return flowCharts(scheme, markScheme(scheme, marking, { textbook }));
}

expose(markedCharts);
