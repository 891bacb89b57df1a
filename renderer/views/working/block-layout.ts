import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { counted } from '../../../core/formats/findings.ts';
import type { Block, Wire } from '../../../core/working.ts';

const LETTER_WIDTH = 7;
export const LINE_HEIGHT = 16;

/** The lines below a block's name. */
export function captionsOf({ kind, luts, size }: Block): string[] {
  if (kind === 'register') return [];
  if (!size) return luts === undefined ? [] : [counted(luts, 'LUT')];
  const inLuts = luts ? `in ${counted(luts, 'LUT')}` : 'in LUTs';
  return [`${size.words} × ${size.width}`, size.brams > 0 ? counted(size.brams, 'block RAM') : inLuts];
}

/** A register's output to logic is laid out backwards, so that the logic runs down the page and only feedback runs up. */
export function isFeedback(blocks: readonly Block[], { from, to }: Wire): boolean {
  const kindOf = (wanted: string): Block['kind'] | undefined => blocks.find(({ name }) => name === wanted)?.kind;
  return kindOf(from) === 'register' && kindOf(to) !== 'port';
}

/** A task for ELK, whose children and edges are in the order of the blocks and wires. */
export function blockTask(blocks: readonly Block[], wires: readonly Wire[]): ElkNode {
  const idOf = (name: string): string => `${blocks.findIndex((block) => block.name === name)}`;
  return {
    id: 'blocks',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.spacing.nodeNode': '28',
      'elk.spacing.nodeSelfLoop': '18',
      'elk.spacing.edgeNode': '14',
      'elk.layered.spacing.nodeNodeBetweenLayers': '14',
      'elk.layered.spacing.edgeNodeBetweenLayers': '12',
      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
    },
    children: blocks.map((block, at) => ({
      id: `${at}`,
      width: Math.max(block.size ? 120 : 96, 24 + LETTER_WIDTH * block.name.length),
      height: 10 + LINE_HEIGHT * (1 + captionsOf(block).length),
    })),
    edges: wires.map((wire, at) => {
      const { from, to, label, width } = wire;
      const [upper, lower] = isFeedback(blocks, wire) ? [to, from] : [from, to];
      const text = `${label} / ${width}`;
      const size = { width: 4 + (LETTER_WIDTH - 1) * text.length, height: LINE_HEIGHT };
      const labels = [{ text, ...size, layoutOptions: { 'elk.edgeLabels.inline': `${from !== to}` } }];
      return { id: `wire ${at}`, sources: [idOf(upper)], targets: [idOf(lower)], labels };
    }),
  };
}
