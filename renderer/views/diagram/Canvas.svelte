<script lang="ts">
  import { pressed } from '../../ui/screen.ts';
  import type { Drawing } from './draughtsman.ts';
  import type { GraphNode } from './graph.ts';
  import { LINE_HEIGHT, TITLE_HEIGHT, titleOf } from './picture.ts';

  interface Props {
    drawing: Drawing;
    selected: number;
    matches: ReadonlySet<number>;
    onselect: (node: number) => void;
  }
  const { drawing, selected, matches, onselect }: Props = $props();

  /** Past this many, edges are one faint path: an element for each would make panning slow. */
  const MOST_EDGES = 600;
  /** Of a state's edges, the first are brought out; the inspector has them all. */
  const MOST_NEAR_EDGES = 200;

  const { graph, picture } = $derived(drawing);
  const touching = $derived(
    [...graph.edges.keys()].filter((i) => graph.edges[i].from === selected || graph.edges[i].to === selected),
  );
  const near = $derived(new Set([selected, ...touching.flatMap((i) => [graph.edges[i].from, graph.edges[i].to])]));
  const shown = $derived(touching.slice(0, MOST_NEAR_EDGES));

  const nameOf = (node: GraphNode): string =>
    titleOf(node) + (node.isReset ? ', reset state' : '') + (node.isUnreachable ? ', unreachable' : '');
</script>

{#snippet label(edge: number)}
  {@const { x, y, width, height, lines } = picture.routes[edge].label}
  <g class="label" transform="translate({x},{y})">
    <title>{graph.edges[edge].lines.slice(0, 30).join('\n')}</title>
    <rect {width} {height} rx="3" />
    {#each lines as line, i (i)}<text x={width / 2} y={(i + 1) * LINE_HEIGHT - 2}>{line}</text>{/each}
  </g>
{/snippet}

<defs>
  {#each ['plain', 'out', 'in'] as kind (kind)}
    <marker
      id="arrow-{kind}"
      class={kind}
      refX="9"
      refY="4"
      markerWidth="10"
      markerHeight="8"
      markerUnits="userSpaceOnUse"
      orient="auto"
    >
      <path d="M0,0L9,4L0,8z" />
    </marker>
  {/each}
</defs>

<g class:faded={selected >= 0} class:light={picture.labels !== 'all'} aria-hidden="true">
  {#if picture.routes.length > MOST_EDGES}
    <path class="edge mass" d={picture.routes.map(({ path }) => path).join('')} />
  {:else}
    {#each picture.routes as { path }, i (i)}<path class="edge" d={path} marker-end="url(#arrow-plain)" />{/each}
  {/if}
  {#if picture.labels === 'all'}
    {#each picture.routes.keys() as edge (edge)}{@render label(edge)}{/each}
  {/if}
</g>

{#each shown as edge (edge)}
  {@const way = graph.edges[edge].from === selected ? 'out' : 'in'}
  <path class="edge {way}" d={picture.routes[edge].path} marker-end="url(#arrow-{way})" />
{/each}

{#each graph.nodes as node, index (index)}
  {@const { x, y, width, height, lines } = picture.boxes[index]}
  <g
    class="node no-pan"
    class:selected={index === selected}
    class:far={selected >= 0 && !near.has(index) && !matches.has(index)}
    class:match={matches.has(index)}
    class:unreachable={node.isUnreachable}
    class:every={node.state === undefined}
    transform="translate({x},{y})"
    role="button"
    tabindex={index === (selected < 0 ? graph.reset : selected) ? 0 : -1}
    aria-label={nameOf(node)}
    aria-pressed={index === selected}
    data-state={node.state}
    onclick={() => onselect(index)}
    onkeydown={pressed(() => onselect(index))}
  >
    <title>{[nameOf(node), ...node.outputs].join('\n')}</title>
    <rect {width} {height} rx="8" />
    {#if node.isReset}
      <rect class="ring" x="3" y="3" width={width - 6} height={height - 6} rx="5" />
      <circle cx="-24" cy="14" r="4" />
      <path class="edge" d="M-24,14H0" marker-end="url(#arrow-plain)" />
    {/if}
    {#each lines as line, i (i)}
      <text class:name={i === 0} x={width / 2} y={i === 0 ? 19 : TITLE_HEIGHT + i * LINE_HEIGHT - 6}>{line}</text>
    {/each}
  </g>
{/each}

<g class="near" aria-hidden="true">
  {#each shown as edge (edge)}
    {#if picture.labels === 'all' || (picture.labels === 'selected' && graph.edges[edge].from === selected)}{@render label(
        edge,
      )}{/if}
  {/each}
</g>

<style>
  text {
    font: 11px var(--mono);
    font-variant-ligatures: none;
    text-anchor: middle;
    fill: var(--text-muted);
  }
  .name {
    font-size: 13px;
    font-weight: 600;
    fill: var(--text);
  }
  .edge {
    fill: none;
    stroke: var(--text-muted);
    stroke-width: 1.1;
    pointer-events: none;
  }
  .light {
    stroke-opacity: 0.6;
  }
  .mass {
    stroke-opacity: 0.25;
  }
  .edge.out {
    stroke: var(--accent);
    stroke-width: 2.2;
  }
  .edge.in {
    stroke: var(--text);
    stroke-width: 1.6;
    stroke-dasharray: 6 3;
  }
  marker.plain,
  circle {
    fill: var(--text-muted);
  }
  marker.out {
    fill: var(--accent);
  }
  marker.in,
  .near text {
    fill: var(--text);
  }
  .label rect {
    fill: var(--surface);
  }
  .near rect {
    stroke: var(--border);
  }
  .faded {
    opacity: 0.35;
  }
  .node {
    cursor: pointer;
    outline: none;
  }
  .node rect {
    fill: var(--surface-raised);
    stroke: var(--text-muted);
    stroke-width: 1.2;
  }
  .node .ring {
    pointer-events: none;
  }
  .far {
    fill-opacity: 0.5;
    stroke-opacity: 0.35;
  }
  .node:hover rect {
    stroke: var(--accent);
  }
  .unreachable rect {
    stroke: var(--warn);
    stroke-dasharray: 5 3;
  }
  .every rect {
    fill: var(--surface);
    stroke-dasharray: 2 3;
  }
  .every .name {
    font-style: italic;
    font-weight: 400;
  }
  .match rect:not(.ring) {
    stroke: var(--series-2);
    stroke-width: 3;
    vector-effect: non-scaling-stroke;
  }
  .node.selected rect {
    fill: var(--accent-soft);
    stroke: var(--accent);
  }
  .node.selected rect:not(.ring),
  .node:focus-visible rect:not(.ring) {
    stroke: var(--accent);
    stroke-width: 2.5;
    vector-effect: non-scaling-stroke;
  }
</style>
