<script lang="ts">
  import { isActive } from '../../state/application.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';

  const { workbench, promise }: { workbench: Workbench; promise: string } = $props();

  const searching = $derived(workbench.runs.some(isActive));
  const failure = $derived(workbench.runs.at(0)?.failure);
</script>

<EmptyState title={searching ? 'Searching for a circuit' : 'No result yet'}>
  {#if failure}<p>The last run failed: {failure.message}</p>{/if}
  <p>{promise}</p>
  {#if !searching}<button class="primary" onclick={() => workbench.synthesize()}>Start a run</button>{/if}
</EmptyState>
