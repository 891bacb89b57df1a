<script lang="ts">
  import { clipped } from '../../ui/text.ts';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import type { Hyperedge } from '../map/analysis.ts';
  import type { ShownCodes } from '../map/shown-codes.svelte.ts';
  import { shortCode } from '../map/tiles.ts';
  import Hub, { familyColour } from './Hub.svelte';
  import { MOST_LETTERS, NODE_HEIGHT, type Layout } from './layout.ts';

  interface Props {
    shown: ShownCodes;
    layout: Layout;
    edges: readonly Hyperedge[];
    focus?: Hyperedge;
    chosen?: number;
    hovered?: number;
  }
  let { shown, layout, edges, focus, chosen = $bindable(), hovered = $bindable() }: Props = $props();

  const MANY_SPOKES = 150;
  const nodeOf = $derived(new Map(layout.nodes.map((node) => [node.state, node])));
  const selected = $derived(shown.selected ?? -1);
  const lit = $derived(new Set(focus ? [focus] : edges.filter(({ members }) => members.includes(selected))));
  const litStates = $derived(new Set([...lit].flatMap(({ members }) => members)));
  const intruders = $derived(new Set(focus?.intruders));
  const crowded = $derived(edges.reduce((sum, { members }) => sum + members.length, 0) > MANY_SPOKES);

  function spokes({ id, members }: Hyperedge): string {
    const hub = layout.hubs[id];
    return members.map((state) => `M${hub.x} ${hub.y}L${nodeOf.get(state)?.x} ${nodeOf.get(state)?.y}`).join('');
  }

  function select(state: number): void {
    chosen = undefined;
    shown.select(state === selected ? undefined : state);
  }

  /** One state takes the focus from Tab, and arrow keys go on from there in reading order. */
  function onkeydown(event: KeyboardEvent, state: number): void {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const node = event.currentTarget as Element;
    if (step) (step > 0 ? node.nextElementSibling : node.previousElementSibling)?.closest('g')?.focus();
    else if (event.key === 'Enter' || event.key === ' ') select(state);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  const inReadingOrder = $derived(layout.nodes.toSorted((a, b) => a.y - b.y || a.x - b.x));
  const tabStop = $derived(nodeOf.has(selected) ? selected : inReadingOrder[0].state);
</script>

<ZoomPane width={layout.width} height={layout.height} label="Hypergraph">
  <g class:crowded class:focused={lit.size > 0}>
    {#each edges as edge (edge.id)}
      <path
        class="spokes"
        class:lit={lit.has(edge)}
        class:unsatisfied={!edge.satisfied}
        style:stroke={familyColour(edge.family)}
        d={spokes(edge)}
      />
    {/each}
    {#each edges as edge (edge.id)}
      <!-- The list beside the drawing offers the same to the keyboard. -->
      <g
        class="hub no-pan"
        class:lit={lit.has(edge)}
        role="presentation"
        transform="translate({layout.hubs[edge.id].x} {layout.hubs[edge.id].y})"
        onclick={() => (chosen = chosen === edge.id ? undefined : edge.id)}
        onpointerenter={() => (hovered = edge.id)}
        onpointerleave={() => (hovered = undefined)}
      >
        <title>{edge.label}: {edge.satisfied ? 'satisfied' : 'unsatisfied'}</title>
        <Hub family={edge.family} satisfied={edge.satisfied} />
      </g>
    {/each}
    <g>
      {#each inReadingOrder as { state, x, y } (state)}
        {@const name = shown.nameOf(state)}
        <g
          class="node no-pan"
          class:lit={litStates.has(state)}
          class:intruder={intruders.has(state)}
          class:reset={state === shown.machine.reset}
          role="button"
          tabindex={state === tabStop ? 0 : -1}
          aria-label={name}
          aria-pressed={state === selected}
          data-state={name}
          transform="translate({x} {y})"
          onclick={() => select(state)}
          onkeydown={(event) => onkeydown(event, state)}
        >
          <title>{name}: {shown.codes[state].slice(0, 4).map(shortCode).join(', ') || 'no code'}</title>
          <rect x={-layout.nodeWidth / 2} y={-NODE_HEIGHT / 2} width={layout.nodeWidth} height={NODE_HEIGHT} rx="6" />
          <text dy="0.35em">{clipped(name, MOST_LETTERS)}</text>
          {#if intruders.has(state)}<path class="cross" d="M{layout.nodeWidth / 2 - 5} -15l8 8m0 -8l-8 8" />{/if}
        </g>
      {/each}
    </g>
  </g>
</ZoomPane>

<style>
  .spokes {
    fill: none;
    stroke-width: 1.5;
    opacity: 0.8;
  }
  .unsatisfied {
    stroke-width: 1.1;
    stroke-dasharray: 4 3;
  }
  .crowded .spokes {
    opacity: 0.5;
  }
  .focused .spokes {
    opacity: 0.1;
  }
  .focused .spokes.lit {
    stroke-width: 2;
    opacity: 1;
  }
  .hub,
  .node {
    cursor: pointer;
  }
  .focused .hub:not(.lit) {
    opacity: 0.3;
  }
  rect {
    fill: var(--surface-raised);
    stroke: color-mix(in srgb, var(--text-muted) 60%, var(--surface));
  }
  text {
    fill: var(--text);
    font-size: 12px;
    text-anchor: middle;
  }
  .reset text {
    font-weight: 700;
  }
  .focused .node:not(.lit, .intruder, [aria-pressed='true']) > * {
    stroke-opacity: 0.4;
  }
  .focused .node:not(.lit, .intruder, [aria-pressed='true']) text {
    opacity: 0.5;
  }
  .node.lit rect {
    stroke: var(--accent);
    stroke-width: 2;
  }
  .intruder rect {
    stroke: var(--bad);
  }
  .cross {
    stroke: var(--bad);
    stroke-width: 2;
  }
  [aria-pressed='true'] rect {
    fill: var(--accent);
  }
  [aria-pressed='true'] text {
    fill: var(--on-accent);
  }
</style>
