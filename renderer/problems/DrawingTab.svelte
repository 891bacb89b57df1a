<script lang="ts">
  import EmptyState from '../ui/EmptyState.svelte';
  import ClauseHypergraph from './drawings/ClauseHypergraph.svelte';
  import ColouredGraph from './drawings/ColouredGraph.svelte';
  import CoverMatrix from './drawings/CoverMatrix.svelte';
  import FormulaMatrix from './drawings/FormulaMatrix.svelte';
  import type { OpenProblem } from './open-problem.svelte.ts';
  import type { TabId } from './tabs.ts';

  const { open, tab }: { open: OpenProblem; tab: TabId } = $props();

  const problem = $derived(open.reading?.problem);
  const found = $derived(open.current);
</script>

{#if open.document.source.outline}
  <EmptyState title="Too large to draw">A problem is drawn while its text is under 1 MB.</EmptyState>
{:else if !open.reading}
  <EmptyState title="Reading…" />
{:else if !problem}
  <EmptyState title="The text has errors">The Text tab shows where they are.</EmptyState>
{:else}
  <div>
    {#if problem.kind === 'cover'}<CoverMatrix problem={problem.matrix} chosen={found?.cover?.columns} />
    {:else if problem.kind === 'color'}
      <ColouredGraph graph={problem.graph} colors={found?.coloring?.colors} clique={found?.coloring?.clique} />
    {:else if tab === 'matrix'}<FormulaMatrix formula={problem.formula} model={found?.model} />
    {:else}<ClauseHypergraph formula={problem.formula} model={found?.model} />{/if}
  </div>
{/if}

<style>
  div {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
  }
</style>
