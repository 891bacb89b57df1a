<script lang="ts">
  import type { ShownCodes } from './shown-codes.svelte.ts';

  const { shown }: { shown: ShownCodes } = $props();
</script>

<label>
  Codes
  <select value={shown.source.id} onchange={(event) => shown.show(event.currentTarget.value)}>
    {#each shown.sources as { id, title } (id)}
      <option value={id}>{title}</option>
    {/each}
  </select>
</label>
{#if !shown.workbench.upToDate}
  <span class="badge" title="The view shows the machine as it last read without errors">Earlier text</span>
{:else if shown.source.ofRun && shown.workbench.run?.stale}
  <span class="badge" title="The text has changed since this run; its codes are matched by state name">Stale run</span>
{/if}

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }
</style>
