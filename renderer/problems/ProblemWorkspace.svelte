<script lang="ts">
  import type { Application } from '../state/application.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import AcceleratorsTab from './AcceleratorsTab.svelte';
  import DrawingTab from './DrawingTab.svelte';
  import type { OpenProblem } from './open-problem.svelte.ts';
  import SolveTab from './SolveTab.svelte';
  import { tabsOf } from './tabs.ts';
  import TaskPanel from './TaskPanel.svelte';
  import TextTab from './TextTab.svelte';
  import TreeTab from './TreeTab.svelte';

  const { app, problem }: { app: Application; problem: OpenProblem } = $props();
  // svelte-ignore state_referenced_locally (a tab keeps its problem to the end, even while the next one opens)
  const open = problem;
  const tabs = tabsOf(open.kind);
  const tab = $derived(app.problems.tab);

  function onkeydown(event: KeyboardEvent, index: number): void {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    app.problems.tab = tabs[(next + tabs.length) % tabs.length].id;
    document.getElementById(`problem-tab-${app.problems.tab}`)?.focus();
  }
</script>

{#snippet failed(error: unknown)}
  <EmptyState title="This view cannot be shown">{messageOf(error)}</EmptyState>
{/snippet}

<main>
  <div class="head">
    <div role="tablist" aria-label="Views of the problem">
      {#each tabs as { id, title }, index (id)}
        <button
          role="tab"
          id="problem-tab-{id}"
          aria-selected={tab === id}
          tabindex={tab === id ? 0 : -1}
          onclick={() => (app.problems.tab = id)}
          onkeydown={(event) => onkeydown(event, index)}
        >
          {title}
        </button>
      {/each}
    </div>
    <span class="fill muted">{open.reading?.size ?? ''}</span>
  </div>
  <div role="tabpanel" aria-labelledby="problem-tab-{tab}">
    {#key tab}
      <svelte:boundary {failed} onerror={(error) => console.error(error)}>
        {#if tab === 'text'}<TextTab {open} />
        {:else if tab === 'solve'}<SolveTab {app} {open} />
        {:else if tab === 'tree'}<TreeTab {app} {open} />
        {:else if tab === 'accelerators'}<AcceleratorsTab {app} {open} />
        {:else}<DrawingTab {open} {tab} />{/if}
      </svelte:boundary>
    {/key}
  </div>
</main>
{#if app.preferences.synthesis !== 'folded'}<TaskPanel {app} {open} />{/if}

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .head {
    display: flex;
    align-items: center;
    padding: 0 10px 0 4px;
    border-bottom: 1px solid var(--border);
    text-align: right;
  }
  [role='tablist'] {
    display: flex;
  }
  button {
    padding: 7px 10px;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
  }
  button[aria-selected='true'] {
    color: var(--text);
    box-shadow: inset 0 -2px var(--accent);
  }
  [role='tabpanel'] {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
    background: var(--surface);
  }
</style>
