import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Block, Wire } from '../../../core/working.ts';

const [LETTER_WIDTH, LINE_HEIGHT] = [7, 16];

export function captionOf({ kind, luts }: Block): string | undefined {
  if (kind === 'register') return 'flip-flops';
  return luts === undefined ? undefined : `${luts} LUT${luts === 1 ? '' : 's'}`;
}

/** A register's output is laid out backwards, so that the logic runs down the page and only feedback runs up. */
export function isFeedback(blocks: readonly Block[], { from }: Wire): boolean {
  return blocks.some(({ name, kind }) => name === from && kind === 'register');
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
      'elk.spacing.edgeNode': '14',
      'elk.layered.spacing.nodeNodeBetweenLayers': '14',
      'elk.layered.spacing.edgeNodeBetweenLayers': '12',
      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
    },
    children: blocks.map((block, at) => ({
      id: `${at}`,
      width: Math.max(96, 24 + LETTER_WIDTH * block.name.length),
      height: 10 + LINE_HEIGHT * (captionOf(block) ? 2 : 1),
    })),
    edges: wires.map((wire, at) => {
      const { from, to, label, width } = wire;
      const [upper, lower] = isFeedback(blocks, wire) ? [to, from] : [from, to];
      const text = `${label} / ${width}`;
      const size = { width: 4 + (LETTER_WIDTH - 1) * text.length, height: LINE_HEIGHT };
      const labels = [{ text, ...size, layoutOptions: { 'elk.edgeLabels.inline': 'true' } }];
      return { id: `wire ${at}`, sources: [idOf(upper)], targets: [idOf(lower)], labels };
    }),
  };
}
