<script lang="ts">
  import { seriesColour } from '../../ui/screen.ts';
  import type { ShownCodes } from './shown-codes.svelte.ts';

  const { shown }: { shown: ShownCodes } = $props();
</script>

<section aria-label="Groups">
  <h3>Groups</h3>
  {#each shown.groups as { label, tag, states }, place (place)}
    {@const names = states.map((state) => shown.nameOf(state)).join(', ')}
    <button
      aria-pressed={shown.litGroup === label}
      aria-label="{label}: {names}"
      title={names}
      style:--group={seriesColour(place)}
      onclick={() => (shown.litGroup = shown.litGroup === label ? undefined : label)}
    >
      <b class="mono">{tag}</b>
      <span class="fill">{names}</span>
    </button>
  {/each}
</section>

<style>
  section {
    border-top: 1px solid var(--border);
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    margin-top: 2px;
    padding: 1px 6px;
    border: 0;
    border-left: 4px solid var(--group);
    border-radius: 0;
    font-size: 12px;
    text-align: left;
  }
  button[aria-pressed='false'] {
    background: none;
  }
</style>
