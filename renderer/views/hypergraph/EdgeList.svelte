<script lang="ts">
  import { untrack } from 'svelte';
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

  const [ROW, MOST_NAMES] = [40, 40];
  let list = $state<HTMLElement>();
  let height = $state(0);
  let scrollTop = $state(0);

  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW), edges.length - Math.ceil(height / ROW))));
  const position = $derived(edges.findIndex(({ id }) => id === chosen));
  const detail = $derived(position < 0 ? undefined : edges[position]);
  const names = (states: readonly number[]): string =>
    states
      .slice(0, MOST_NAMES)
      .map((state) => shown.nameOf(state))
      .join(', ') + (states.length > MOST_NAMES ? ` and ${states.length - MOST_NAMES} more` : '');

  $effect(() => {
    const top = position * ROW;
    if (list && top >= 0)
      list.scrollTop = Math.min(
        top,
        Math.max(
          untrack(() => scrollTop),
          top + ROW - height,
        ),
      );
  });

  function onkeydown(event: KeyboardEvent): void {
    const target = { ArrowDown: position + 1, ArrowUp: Math.max(0, position - 1), Home: 0, End: edges.length - 1 }[
      event.key
    ];
    if (event.key === 'Escape') chosen = undefined;
    if (target === undefined) return;
    event.preventDefault();
    hovered = undefined;
    chosen = edges.at(target)?.id ?? chosen;
  }
</script>

{#if edges.length === 0}
  <p class="muted none">
    {total === 0 ? 'No set of states wants to lie close in this machine.' : 'No hyperedge passes the filters.'}
  </p>
{:else}
  <div
    class="list"
    role="listbox"
    tabindex="0"
    aria-label="Hyperedges"
    aria-activedescendant={detail && `hyperedge-${detail.id}`}
    bind:this={list}
    bind:clientHeight={height}
    onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
    onpointerleave={() => (hovered = undefined)}
    {onkeydown}
  >
    <div class="rows" style:height="{edges.length * ROW}px" style:padding-top="{first * ROW}px">
      {#each edges.slice(first, first + Math.ceil(height / ROW) + 1) as edge, index (edge.id)}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="hyperedge-{edge.id}"
          class="edge"
          class:holds-selected={edge.members.includes(shown.selected ?? -1)}
          style:height="{ROW}px"
          role="option"
          aria-selected={edge.id === chosen}
          aria-posinset={first + index + 1}
          aria-setsize={edges.length}
          onclick={() => (chosen = chosen === edge.id ? undefined : edge.id)}
          onpointermove={() => (hovered = edge.id)}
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
      {/each}
    </div>
  </div>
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
  .list {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    outline-offset: -2px;
  }
  .rows,
  .edge {
    box-sizing: border-box;
  }
  .edge {
    display: flex;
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
    background: var(--bg);
  }
  .edge[aria-selected='true'] {
    background: var(--accent-soft);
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
