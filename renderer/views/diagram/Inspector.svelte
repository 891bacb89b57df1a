<script lang="ts">
  import { counted } from '../../../core/formats/findings.ts';
  import type { Actions } from './actions.ts';
  import type { Drawing } from './draughtsman.ts';
  import type { GraphNode } from './graph.ts';
  import RuleList from './RuleList.svelte';

  interface Props {
    drawing: Drawing;
    node: GraphNode | undefined;
    locked: boolean;
    actions: Actions;
  }
  const { drawing, node, locked, actions }: Props = $props();

  const MOST_LISTED = 50;
  const state = $derived(node?.state);
  const states = $derived(drawing.graph.nodes.filter((each) => each.state !== undefined));
  const unreachable = $derived(states.flatMap((each) => (each.isUnreachable ? (each.state ?? []) : [])));
  const shared = $derived(drawing.rules.filter(({ from }) => from === undefined));
  const outgoing = $derived(drawing.rules.filter(({ from }) => from === state));
  const incoming = $derived(
    drawing.rules.filter(({ from, to }) => from !== state && typeof to !== 'string' && to.state === state),
  );
</script>

<aside aria-label="Inspector">
  {#if node && state !== undefined}
    <h2>
      <span class="mono">{state}</span>
      {#if node.isReset}<span class="badge">reset state</span>{/if}
      {#if node.isUnreachable}<span class="badge">unreachable</span>{/if}
    </h2>
    <div class="buttons">
      <button disabled={locked} onclick={() => actions.ask({ kind: 'rename-state', state })}>Rename</button>
      <button disabled={locked || node.isReset} onclick={() => actions.apply({ kind: 'set-reset', state })}>
        Make reset
      </button>
      <button disabled={locked} onclick={() => actions.apply({ kind: 'remove-state', state })}>Remove</button>
    </div>
    {#if node.outputs.length > 0}
      <h3>Outputs in this state</h3>
      <p class="mono outputs">{node.outputs.join(', ')}</p>
    {/if}
    {#key state}
      {#if outgoing.length === 0}<p class="muted">It has no transitions of its own.</p>{/if}
      <RuleList title="Outgoing" rules={outgoing} end="to" {locked} {actions} />
      <RuleList title="In every state" rules={shared} end="to" {locked} {actions} />
      <RuleList title="Incoming" rules={incoming} end="from" {locked} {actions} />
    {/key}
  {:else}
    <h2>{counted(states.length, 'state')}, {counted(drawing.rules.length, 'transition')}</h2>
    <p class="muted">
      Select a state to see and edit its transitions.
      {#if drawing.picture.labels === 'selected'}At this size, conditions are drawn for the selected state only.{/if}
    </p>
    <dl class="muted">
      <dt>Double border</dt>
      <dd>the reset state</dd>
      <dt>Dashed border</dt>
      <dd>unreachable</dd>
      <dt class="mono">↻ c</dt>
      <dd>stays while c</dd>
      <dt class="mono">c / y = 1</dt>
      <dd>condition / outputs</dd>
    </dl>
    {#if unreachable.length > 0}
      <h3>Unreachable <span class="muted">{unreachable.length}</span></h3>
      <div class="buttons">
        {#each unreachable.slice(0, MOST_LISTED) as name (name)}
          <button class="mono" onclick={() => actions.goTo(name)}>{name}</button>
        {/each}
      </div>
    {/if}
    <RuleList title="In every state" rules={shared} end="to" {locked} {actions} />
  {/if}
</aside>

<style>
  aside {
    flex: none;
    box-sizing: border-box;
    width: 240px;
    padding: 12px;
    overflow: hidden auto;
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  h2 {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
    margin: 0 0 8px;
    font-size: 14px;
    overflow-wrap: anywhere;
  }
  h2 .mono {
    font-size: inherit;
  }
  h3 {
    margin: 14px 0 4px;
    font-size: 12px;
    font-weight: 600;
  }
  p {
    margin: 6px 0;
  }
  .outputs {
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 3px 12px;
    margin: 12px 0;
    font-size: 12px;
  }
  dt {
    color: var(--text);
  }
  dd {
    margin: 0;
  }
  .buttons button {
    padding-inline: 5px;
    font-size: 12px;
  }
</style>
