<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const fault = $derived(workbench.diagnostics.find(({ severity }) => severity === 'error'));
</script>

{#if fault && workbench.scheme}
  <button class="quiet" onclick={() => workbench.reveal(fault)} title="This shows the last text without errors">
    <span class="badge warn">The text has errors</span>
  </button>
{:else if fault}
  <EmptyState title="The scheme has errors">
    <p>{fault.message}</p>
    <button onclick={() => workbench.reveal(fault)}>Open the editor</button>
  </EmptyState>
{/if}
