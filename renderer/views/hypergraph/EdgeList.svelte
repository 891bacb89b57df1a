<script lang="ts">
  import VirtualList from '../../ui/VirtualList.svelte';
  import type { Hyperedge } from '../map/analysis.ts';
  import type { ShownCodes } from '../map/shown-codes.svelte.ts';
  import { shortCode } from '../map/tiles.ts';
  import HubIcon from './HubIcon.svelte';

  interface Props {
    shown: ShownCodes;
    edges: readonly Hyperedge[];
    total: number;
    chosen?: number;
    hovered?: number;
  }
  let { shown, edges, total, chosen = $bindable(), hovered = $bindable() }: Props = $props();

  const MOST_NAMES = 40;

  const position = $derived(edges.findIndex(({ id }) => id === chosen));
  const detail = $derived(position < 0 ? undefined : edges[position]);
  const names = (states: readonly number[]): string =>
    states
      .slice(0, MOST_NAMES)
      .map((state) => shown.nameOf(state))
      .join(', ') + (states.length > MOST_NAMES ? ` and ${states.length - MOST_NAMES} more` : '');

  function choose(index: number): void {
    hovered = undefined;
    chosen = edges[index]?.id;
  }
</script>

{#if edges.length === 0}
  <p class="muted none">
    {total === 0 ? 'No set of states wants to lie close in this machine.' : 'No hyperedge passes the filters.'}
  </p>
{:else}
  <VirtualList items={edges} rowHeight={40} label="Hyperedges" choice={{ index: position, choose }}>
    {#snippet row(edge)}
      <div
        class="edge"
        class:holds-selected={edge.members.includes(shown.selected ?? -1)}
        role="presentation"
        onpointermove={() => (hovered = edge.id)}
        onpointerleave={() => (hovered = undefined)}
      >
        <HubIcon family={edge.family} satisfied={edge.satisfied} />
        <span class="words">
          <span>{edge.label}</span>
          <span class="muted members">{names(edge.members)}</span>
        </span>
        <span
          class={edge.satisfied ? 'good' : 'muted'}
          role="img"
          aria-label={edge.satisfied ? 'satisfied' : 'unsatisfied'}
        >
          {edge.satisfied ? '✓' : '✕'}
        </span>
      </div>
    {/snippet}
  </VirtualList>
{/if}
{#if detail}
  {@const uncoded = detail.members.filter((state) => shown.codes[state].length === 0)}
  <section aria-label="Chosen hyperedge">
    <strong>{detail.label}</strong>
    <dl>
      <dt class="muted">Members</dt>
      <dd>{names(detail.members)}</dd>
      {#if uncoded.length > 0}
        <dt class="muted">No code</dt>
        <dd>{names(uncoded)}</dd>
      {:else}
        <dt class="muted">Face</dt>
        <dd class="mono">{shortCode(detail.face)}</dd>
        <dt class="muted">Also in it</dt>
        <dd>{names(detail.intruders) || 'no other state'}</dd>
      {/if}
    </dl>
  </section>
{/if}

<style>
  .none {
    margin: 12px;
  }
  .edge {
    display: flex;
    flex: 1;
    min-width: 0;
    align-items: center;
    gap: 8px;
    padding: 0 10px 0 7px;
    border-left: 3px solid transparent;
    cursor: pointer;
  }
  .holds-selected {
    border-left-color: var(--accent);
  }
  .edge:hover {
    background: color-mix(in srgb, var(--text) 5%, transparent);
  }
  .words {
    display: grid;
    flex: 1;
    line-height: 16px;
  }
  .words span {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .members {
    font-size: 11px;
  }
  .good {
    color: var(--good);
  }
  section {
    max-height: 40%;
    padding: 8px 10px;
    overflow-y: auto;
    border-top: 1px solid var(--border);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 3px 8px;
    margin: 4px 0 0;
  }
  dd {
    margin: 0;
  }
</style>
