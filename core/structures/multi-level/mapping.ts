import { columnValues } from '../../logic/first-network/row-values.ts';
import { Stages } from '../../logic/first-network/stages.ts';
import type { Network, Table } from '../../logic/network.ts';
import type { WholeContext } from '../whole.ts';
import { readsOf, stageRows, type Stage } from './lines.ts';

/** A stage as a table of one state, whose inputs are all that it reads, and a first network for that. */
function firstMapping(stage: Stage, lutInputs: number): { table: Table; network: Network } {
  const rows = stageRows(stage).map(({ reads, gives }) => ({ from: 0, when: reads, to: -1, outputs: gives }));
  const table = { inputs: readsOf(stage).length, outputs: stage.gives.length, states: 1, reset: 0, rows };
  const stages = new Stages(table, [], lutInputs);
  const selects = stages.inputs.slice(0, stage.selects.length);
  const words = rows.map(({ outputs }) => outputs);
  const drivers = stages.add(stage.name, { selects, data: stages.inputs }, columnValues(words, table.outputs));
  return { table, network: stages.finish(drivers, []).network };
}

/**
 * Each stage in LUTs. They are optimised one by one, so that their borders and codes stay. The largest gets the whole
 * effort, and the others less in proportion.
 */
export function mapStages(stages: readonly Stage[], context: WholeContext): Network[] {
  const firsts = stages.map((stage) => firstMapping(stage, context.lutInputs));
  const largest = Math.max(...firsts.map(({ network }) => network.luts.length));
  return firsts.map(({ table, network }) => {
    if (context.asPublished || network.luts.length === 0) return network;
    return context.optimise(table, [network], { share: network.luts.length / largest, keepCodes: true });
  });
}
