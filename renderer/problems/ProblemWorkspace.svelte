<script lang="ts">
  import type { Application } from '../state/application.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Tabs from '../ui/Tabs.svelte';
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
</script>

{#snippet failed(error: unknown)}
  <EmptyState title="This view cannot be shown">{messageOf(error)}</EmptyState>
{/snippet}

<main>
  <div class="head">
    <Tabs
      label="Views of the problem"
      {tabs}
      shown={tab}
      prefix="problem-tab"
      onchoose={(id) => (app.problems.tab = id)}
    />
    <span class="muted">{open.reading?.size ?? ''}</span>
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
    padding-right: 10px;
    border-bottom: 1px solid var(--border);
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
