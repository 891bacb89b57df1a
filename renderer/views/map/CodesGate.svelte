<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Machine } from '../../../core/machine/machine.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';

  const { workbench, children }: { workbench: Workbench; children: Snippet<[Machine]> } = $props();

  const MOST_STATES = 1000;
  const machine = $derived(workbench.machine);
</script>

{#if !machine}
  <EmptyState title="No machine to encode yet">
    <p>The states appear here once the text reads without errors.</p>
    <button onclick={() => (workbench.view = 'editor')}>Open the editor</button>
  </EmptyState>
{:else if machine.states.length > MOST_STATES}
  <EmptyState title="Too many states to draw">
    <p>This view draws up to {MOST_STATES} states, and the machine has {machine.states.length}.</p>
  </EmptyState>
{:else}
  {@render children(machine)}
{/if}
