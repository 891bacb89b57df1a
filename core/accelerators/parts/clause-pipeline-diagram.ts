import type { Block, Wire, WorkingPart } from '../../working.ts';
import type { BusLayout } from './clause-pipeline-bus.ts';

/** Blocks in the order of their first mention. A way carries a word of variables, unless it gives a label and a width. */
export function pipelineDiagram(
  { lanes }: BusLayout,
  ways: readonly (readonly [from: string, to: string, label?: string, width?: number])[],
  memories: readonly string[],
): WorkingPart {
  const wires = ways.map(([from, to, label = 'variables', width = 2 * lanes]): Wire => ({ from, to, label, width }));
  const blocks = [...new Set(wires.flatMap(({ from, to }) => [from, to]))].map((name): Block => ({
    name,
    kind: name === 'Host' ? 'port' : memories.includes(name) ? 'memory' : 'logic',
  }));
  return { kind: 'blocks', title: 'The accelerator', blocks, wires };
}
