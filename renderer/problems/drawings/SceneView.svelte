<script lang="ts">
  import type { Snippet } from 'svelte';
  import { saveSvg } from '../../export/save.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { drawn, SCREEN_PALETTE } from '../../ui/screen.ts';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import Frame from './Frame.svelte';
  import { ARROWS, halfWidth, nextNode, sceneDrawing, sceneShapes, type Scene, type SceneNode } from './scene.ts';

  interface Props {
    /** None while it is laid out. */
    scene?: Scene;
    failure?: string;
    /** The title of a scene without nodes. */
    empty: string;
    summary: string;
    fileName: string;
    /** Asked only about nodes of the scene. */
    describe: (key: number) => string;
    /** A double click or Enter on a node. */
    onopen: (key: number) => void;
    selected?: number;
    /** Marks a node as if the pointer were on it. */
    pointed?: number;
    controls: Snippet;
    side?: Snippet;
  }
  let {
    scene,
    failure,
    empty,
    summary,
    fileName,
    describe,
    onopen,
    selected = $bindable(),
    pointed,
    controls,
    side,
  }: Props = $props();

  const HINT = 'Point at a node for details. A click or the arrow keys select one.';

  let pane = $state<ZoomPane>();
  let ring = $state<SVGElement>();
  let hovered = $state<number>();

  const nodeOf = (key: number | undefined): SceneNode | undefined => scene?.nodes.find((node) => node.key === key);
  const chosen = $derived(nodeOf(selected));
  const described = $derived(nodeOf(hovered ?? pointed) ?? chosen);
  const shapes = $derived(scene ? sceneShapes(scene, SCREEN_PALETTE) : []);
  const lit = $derived.by(() => {
    if (!scene || !chosen) return [];
    const links = scene.linksOf(chosen.key).map((link) => ({ ...link, stroke: { ...link.stroke, opacity: 1 } }));
    const nodes = [...new Set([chosen, ...links.flatMap(({ from, to }) => [from, to])])];
    return sceneShapes({ nodes, links }, SCREEN_PALETTE);
  });

  function keyAt({ target }: Event): number | undefined {
    const key = (target as Element).closest('[data-key]')?.getAttribute('data-key');
    return key ? Number(key) : undefined;
  }

  function onclick(event: MouseEvent): void {
    if ((event.target as Element).closest('button')) return;
    selected = keyAt(event);
    if (event.detail === 2 && selected !== undefined) onopen(selected);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!scene || event.target !== event.currentTarget) return;
    const way = ARROWS[event.key];
    if (way) selected = (chosen ? (nextNode(scene.nodes, chosen, way) ?? chosen) : scene.nodes[0]).key;
    else if (event.key === 'Enter' && chosen) onopen(chosen.key);
    else if (event.key === 'Escape' && chosen) selected = undefined;
    else return;
    hovered = undefined;
    event.preventDefault();
  }

  // A selection made by key or by number may lie outside the pane.
  $effect(() => {
    const room = ring?.closest('svg')?.getBoundingClientRect();
    if (selected === undefined || !ring || !room) return;
    const { left, right, top, bottom } = ring.getBoundingClientRect();
    if (right < room.left || left > room.right || bottom < room.top || top > room.bottom)
      pane?.centreOn(Number(ring.dataset.x), Number(ring.dataset.y));
  });
</script>

{#snippet around(node: SceneNode)}
  {@const [across, down] = [halfWidth(node.mark) + 4, node.mark.radius + 4]}
  <rect x={node.x - across} y={node.y - down} width={2 * across} height={2 * down} rx="7" />
{/snippet}

<Frame {summary} {side} legend={scene?.legend ?? []} details={described ? describe(described.key) : HINT}>
  {#snippet tools()}
    {@render controls()}
    <button
      title="Save the drawing as SVG"
      disabled={!scene?.nodes.length}
      onclick={() => scene && saveSvg(fileName, sceneDrawing(scene))}
    >
      SVG
    </button>
  {/snippet}
  {#if failure}
    <EmptyState title="The drawing could not be made"><p>{failure}</p></EmptyState>
  {:else if !scene}
    <p class="muted waiting" role="status">Laying out…</p>
  {:else if scene.nodes.length === 0}
    <EmptyState title={empty} />
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="scene"
      role="application"
      aria-label="{scene.title}: arrow keys select a node"
      tabindex="0"
      {onclick}
      {onkeydown}
      onpointerover={(event) => (hovered = keyAt(event))}
      onpointerleave={() => (hovered = undefined)}
    >
      <ZoomPane bind:this={pane} width={scene.width} height={scene.height} label={scene.title}>
        <g class="all" class:dimmed={chosen} {@attach drawn(shapes)}></g>
        <g class="overlay" {@attach drawn(lit)}></g>
        {#if described}<g class="overlay ring">{@render around(described)}</g>{/if}
        {#if chosen}
          <g class="overlay ring chosen" bind:this={ring} data-x={chosen.x} data-y={chosen.y}>
            {@render around(chosen)}
          </g>
        {/if}
      </ZoomPane>
    </div>
  {/if}
</Frame>

<style>
  .scene,
  .waiting {
    position: absolute;
    inset: 0;
  }
  .scene {
    padding: 1px;
  }
  .waiting {
    display: grid;
    place-content: center;
  }
  .all :global([data-key]) {
    cursor: pointer;
  }
  .dimmed {
    opacity: 0.22;
  }
  .overlay {
    pointer-events: none;
  }
  .ring {
    fill: none;
    stroke: var(--accent);
  }
  .chosen {
    stroke-width: 2.5;
  }
</style>
