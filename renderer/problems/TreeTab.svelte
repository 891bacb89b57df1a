<script lang="ts">
  import type { Application } from '../state/application.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import SearchTree from './drawings/SearchTree.svelte';
  import type { OpenProblem } from './open-problem.svelte.ts';

  const { app, open }: { app: Application; open: OpenProblem } = $props();

  const shown = $derived(open.shown.solving);
  const nodes = $derived(shown?.findings?.tree);

  function solve(): void {
    open.choose({ solver: 'matrix' });
    void app.notices.attempt(() => app.problems.start());
  }
</script>

{#if app.problems.activityIn('solving')}
  <EmptyState title="Solving…">The Solve tab shows how far it has come, and can cancel it.</EmptyState>
{:else if shown && nodes?.length}
  {#if open.isStale(shown.attempt)}
    <p class="toolbar"><span class="badge warn">stale</span> This is the search of an earlier text.</p>
  {/if}
  <div><SearchTree {nodes} /></div>
{:else}
  <EmptyState title="No search tree">
    <p>
      {shown?.attempt.failure
        ? 'The shown run failed; the Solve tab says why.'
        : 'The matrix co-processor has one: its host splits the problem in software until each part fits the hardware.'}
    </p>
    <button class="primary" onclick={solve}>Solve on the co-processor</button>
  </EmptyState>
{/if}

<style>
  .toolbar {
    margin: 0;
  }
  div {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
  }
</style>
