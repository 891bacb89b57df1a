<script lang="ts">
  import type { ElkEdgeSection, ElkNode } from 'elkjs/lib/elk-api.js';
  import { onDestroy } from 'svelte';
  import type { Block, Wire } from '../../../core/working.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import { Elk } from '../../ui/elk.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import { blockTask, captionsOf, isFeedback, LINE_HEIGHT } from './block-layout.ts';

  const { blocks, wires }: { blocks: readonly Block[]; wires: readonly Wire[] } = $props();

  const elk = new Elk();
  onDestroy(() => elk.stop());

  const layout: Promise<ElkNode> = $derived(elk.layOut(blockTask(blocks, wires)));
  const pathOf = ({ startPoint, bendPoints = [], endPoint }: ElkEdgeSection): string =>
    `M${[startPoint, ...bendPoints, endPoint].map(({ x, y }) => `${x} ${y}`).join('L')}`;
</script>

{#await layout}
  <EmptyState title="Laying out the blocks…" />
{:then { width = 0, height = 0, children = [], edges = [] }}
  <ZoomPane {width} {height} label="Blocks and their wires">
    <marker
      id="wire-head"
      viewBox="0 0 8 8"
      refX="8"
      refY="4"
      markerWidth="6"
      markerHeight="6"
      orient="auto-start-reverse"
    >
      <path class="head" d="M0 0L8 4L0 8z" />
    </marker>
    {#each edges as { id, sections = [] }, at (id)}
      {@const end = isFeedback(blocks, wires[at]) ? 'marker-start' : 'marker-end'}
      <path class="wire" d={sections.map(pathOf).join('')} {...{ [end]: 'url(#wire-head)' }} />
    {/each}
    {#each edges.flatMap(({ labels = [] }) => labels) as { x = 0, y = 0, width = 0, height = 0, text }, at (at)}
      <rect class="gap" {x} {y} {width} {height} />
      <text class="small" x={x + width / 2} y={y + 12}>{text}</text>
    {/each}
    {#each children as { id, x, y, width = 0, height = 0 } (id)}
      {@const block = blocks[Number(id)]}
      <g class={block.kind} data-block={block.name} transform="translate({x} {y})">
        <rect {width} {height} rx={block.kind === 'port' ? height / 2 : 3} />
        {#if block.kind === 'register'}<path class="wire" d="M0 {height - 16}l8 5l-8 5" />{/if}
        {#if block.kind === 'memory'}<path class="wire" d="M6 0v{height}M{width - 6} 0v{height}" />{/if}
        <text class="name" x={width / 2} y="17">{block.name}</text>
        {#each captionsOf(block) as line, at (at)}
          <text class="small" x={width / 2} y={17 + LINE_HEIGHT * (at + 1)}>{line}</text>
        {/each}
      </g>
    {/each}
  </ZoomPane>
{:catch error}
  <EmptyState title="The blocks could not be laid out">{messageOf(error)}</EmptyState>
{/await}

<style>
  .wire {
    fill: none;
    stroke: var(--text-muted);
    stroke-width: 1.3;
  }
  .head {
    fill: var(--text-muted);
  }
  .gap {
    fill: var(--surface);
  }
  g rect {
    fill: var(--surface-raised);
    stroke: var(--text-muted);
  }
  .logic rect {
    fill: var(--accent-soft);
    stroke: var(--accent);
  }
  .memory rect {
    fill: color-mix(in srgb, var(--series-2) 18%, var(--surface));
  }
  text {
    fill: var(--text);
    font-size: 12px;
    text-anchor: middle;
  }
  .name {
    font-weight: 600;
  }
  .small {
    font-size: 11px;
  }
</style>
