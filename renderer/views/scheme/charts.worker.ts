import { expose } from 'comlink';
import { findSpot } from '../../../core/formats/edit/scheme-editor.ts';
import { flowCharts, type FlowChart } from '../../../core/hierarchy/flow-chart.ts';
import { markScheme } from '../../../core/hierarchy/marking.ts';
import type { Marking, Scheme } from '../../../core/hierarchy/scheme.ts';

function markedCharts(scheme: Scheme, marking: Marking, textbook: boolean): FlowChart[] {
  return flowCharts(scheme, markScheme(scheme, marking, { textbook }));
}

const tasks = { markedCharts, findSpot };

export type ChartTasks = typeof tasks;
expose(tasks);
