<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Rule } from '../../../core/formats/edit/editor.ts';
  import type { Actions } from './actions.ts';

  interface Props {
    title: string;
    rules: readonly Rule[];
    /** The end of each rule to name. */
    end: 'from' | 'to';
    locked: boolean;
    actions: Actions;
  }
  const { title, rules, end, locked, actions }: Props = $props();

  const PAGE = 40;
  let limit = $state(PAGE);
  const stateOf = ({ from, to }: Rule): string | undefined =>
    end === 'from' ? from : typeof to === 'string' ? undefined : to.state;
  const otherwise = ({ to }: Rule): string => (end === 'from' ? 'every state' : to === 'stay' ? 'stay' : 'unspecified');
</script>

{#if rules.length > 0}
  <h3>{title} <span class="muted">{rules.length}</span></h3>
  <ul aria-label={title}>
    {#each rules.slice(0, limit) as rule (rule.id)}
      {@const state = stateOf(rule)}
      <li>
        <div class="head">
          <span class="muted" aria-hidden="true">{end === 'to' ? '→' : '←'}</span>
          {#if state === undefined}
            <em class="state">{otherwise(rule)}</em>
          {:else}
            <button class="state mono" title="Go to {state}" onclick={() => actions.goTo(state)}>{state}</button>
          {/if}
          {#if rule.overrides}<span class="badge">override</span>{/if}
          <span class="tools">
            <button
              aria-label="Show line {rule.place.line}"
              title="Show line {rule.place.line} in the editor"
              onclick={() => actions.reveal(rule.place)}
            >
              <Code size={13} />
            </button>
            <button
              aria-label="Change transition"
              title="Change"
              disabled={locked}
              onclick={() => actions.ask({ kind: 'change-rule', rule })}
            >
              <Pencil size={13} />
            </button>
            <button
              aria-label="Remove transition"
              title="Remove"
              disabled={locked}
              onclick={() => actions.apply({ kind: 'remove-rule', rule: rule.id })}
            >
              <Trash size={13} />
            </button>
          </span>
        </div>
        <div class="words mono">{rule.wording || 'always'}</div>
        {#if rule.outputs.length > 0}<div class="words mono muted">{rule.outputs.join(', ')}</div>{/if}
      </li>
    {/each}
  </ul>
  {#if rules.length > limit}
    <button class="more" onclick={() => (limit += 2 * PAGE)}>Show more ({rules.length - limit} left)</button>
  {/if}
{/if}

<style>
  h3 {
    margin: 14px 0 4px;
    font-size: 12px;
    font-weight: 600;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: 3px 0 5px;
    border-top: 1px solid var(--border);
  }
  .head {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .head button {
    height: 22px;
    min-height: 0;
    padding: 0 4px;
    border: 0;
    background: none;
    box-shadow: none;
  }
  .state {
    display: block;
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    flex: 0 1 auto;
  }
  button.state {
    color: var(--accent);
    font-weight: 600;
  }
  .tools {
    display: flex;
    margin-left: auto;
  }
  .tools button:not(:hover) {
    color: var(--text-muted);
  }
  .words {
    padding-left: 20px;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .more {
    width: 100%;
  }
</style>
