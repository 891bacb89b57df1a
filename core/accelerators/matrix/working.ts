import { blocksFor } from '../../circuit/memory-cost.ts';
import { findTarget } from '../../circuit/targets.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import type { Block, WorkingPart } from '../../working.ts';
import type { SearchNode } from './host/session.ts';
import { FLAGS, OPERATION_BITS } from './instructions.ts';
import type { CoprocessorSize } from './options.ts';
import { COST_BITS } from './protocol.ts';

const MOST_LISTED_PARTS = 50;

/** Block RAMs are counted for an iCE40. */
function memory(name: string, words: number, width: number): Block {
  return { name, kind: 'memory', size: { words, width, brams: blocksFor(words, width, findTarget('ice40')).brams } };
}

export function coprocessorWorking({ rows, columns }: CoprocessorSize, tree: readonly SearchNode[]): WorkingPart[] {
  const frame = rows + columns + bitsFor(rows - 1) + bitsFor(columns - 1) + COST_BITS;
  const blocks: Block[] = [
    { name: 'Byte link', kind: 'port' },
    memory('Matrix', rows, 2 * columns),
    memory('Transpose', columns, 2 * rows),
    memory('Weights', columns, COST_BITS),
    memory('Stack', columns, frame),
    { name: 'Masks', kind: 'register' },
    { name: 'Vector unit', kind: 'logic' },
    { name: 'Control unit', kind: 'logic' },
  ];
  const wires = (
    [
      ['Byte link', 'Matrix', 'elements', 2],
      ['Byte link', 'Transpose', 'elements', 2],
      ['Byte link', 'Weights', 'weight', COST_BITS],
      ['Byte link', 'Control unit', 'program', 16],
      ['Matrix', 'Vector unit', 'row', 2 * columns],
      ['Transpose', 'Vector unit', 'column', 2 * rows],
      ['Weights', 'Vector unit', 'weight', COST_BITS],
      ['Masks', 'Vector unit', 'live', rows + columns],
      ['Vector unit', 'Masks', 'deleted', rows + columns],
      ['Masks', 'Stack', 'push', frame],
      ['Stack', 'Masks', 'pop', frame],
      ['Vector unit', 'Control unit', 'flags', FLAGS.length],
      ['Control unit', 'Vector unit', 'operation', OPERATION_BITS],
    ] as const
  ).map(([from, to, label, width]) => ({ from, to, label, width }));
  const parts = tree.filter(({ place }) => place === 'hardware').slice(0, MOST_LISTED_PARTS);
  return [
    { kind: 'blocks', title: 'Block diagram', blocks, wires },
    {
      kind: 'table',
      title: 'The first parts that were sent',
      columns: ['Node', 'Reached by', 'Rows', 'Columns', 'Outcome', 'Cycles'],
      rows: parts.map((node) => [node.id, node.label, node.rows, node.columns, node.outcome, node.cycles]),
    },
  ];
}
