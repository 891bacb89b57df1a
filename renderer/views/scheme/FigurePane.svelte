<!-- Lays out a figure in a worker and draws it. The last picture stays until the next is ready. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Drawing } from '../../export/svg.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import { Elk } from '../../ui/elk.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { drawn, pressed, SCREEN_PALETTE } from '../../ui/screen.ts';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import { layoutTask, placeFigure, type Figure, type PlacedFigure } from './figure.ts';
  import { edgeShapes, figureDrawing, nodeShape, SHAPE_TITLES } from './shapes.ts';

  const MOST_NODES = 2000;

  interface Props {
    figure: Figure;
    current?: number;
    /** Whether the picture moves to keep the current node in sight. */
    follows?: boolean;
    onchoose: (node: number) => void;
    /** A double click, or Enter on the current node. */
    onopen?: (node: number) => void;
  }
  const { figure, current, follows = false, onchoose, onopen }: Props = $props();

  const elk = new Elk();
  onDestroy(() => elk.stop());

  let shown = $state.raw<{ figure: Figure; placed: PlacedFigure }>();
  let fault = $state('');
  let pane = $state<ReturnType<typeof ZoomPane>>();

  const isReady = $derived(shown?.figure === figure);
  const focus = $derived(isReady ? shown?.placed.nodes.find(({ node }) => node === current) : undefined);

  export const drawing = (): Drawing | undefined => shown && figureDrawing(shown.placed);

  $effect(() => {
    const wanted = figure;
    const isTooLarge = wanted.nodes.length > MOST_NODES;
    fault = isTooLarge ? `It has ${wanted.nodes.length} nodes, and at most ${MOST_NODES} are drawn.` : '';
    if (isTooLarge) return;
    elk
      .layOut(layoutTask(wanted))
      .then((layout) => wanted === figure && (shown = { figure: wanted, placed: placeFigure(wanted, layout) }))
      .catch((error: unknown) => wanted === figure && (fault = messageOf(error)));
  });

  $effect(() => {
    if (follows && focus) pane?.centreOn(focus.x + focus.width / 2, focus.y + focus.height / 2);
  });
</script>

{#if fault}
  <EmptyState title="This cannot be drawn">{fault}</EmptyState>
{:else if shown}
  {@const { width, height, title, nodes, edges } = shown.placed}
  {#key title}
    <ZoomPane bind:this={pane} {width} {height} label={title} start={follows || onopen ? nodes[0] : undefined}>
      <g aria-hidden="true" {@attach drawn(edgeShapes(edges, SCREEN_PALETTE))}></g>
      {#each nodes as one (one.node)}
        <g
          class="node"
          role="button"
          tabindex="0"
          aria-label="{SHAPE_TITLES[one.shape]}: {one.text}"
          aria-current={one === focus}
          onclick={() => isReady && onchoose(one.node)}
          ondblclick={() => isReady && onopen?.(one.node)}
          onkeydown={pressed(() => isReady && (one === focus && onopen ? onopen : onchoose)(one.node))}
          {@attach drawn([nodeShape(one, SCREEN_PALETTE)])}
        ></g>
      {/each}
    </ZoomPane>
  {/key}
{:else}
  <EmptyState title="Laying out…" />
{/if}

<style>
  .node {
    cursor: pointer;
    outline: none;
  }
  .node[aria-current='true'] :global(.outline) {
    fill: var(--accent-soft);
    stroke: var(--accent);
    stroke-width: 2.5;
  }
  .node:is(:hover, :focus-visible) :global(.outline) {
    stroke: var(--text);
    stroke-width: 2;
  }
</style>
