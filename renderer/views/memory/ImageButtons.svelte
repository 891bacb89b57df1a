<script lang="ts">
  import { IMAGE_TITLES } from '../hdl/files.ts';

  const { onsave }: { onsave: (ending: string) => void } = $props();
</script>

<span role="group" aria-label="Download an image">
  {#each Object.entries(IMAGE_TITLES) as [ending, title] (ending)}
    <button aria-label="Download {ending}" title="Download: {title}" onclick={() => onsave(ending)}>{ending}</button>
  {/each}
</span>

<style>
  span {
    display: flex;
    gap: 3px;
  }
  button {
    padding-inline: 6px;
  }
</style>
