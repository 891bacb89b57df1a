<!-- A titled part of a page, with the buttons that export it and a note at its foot. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    note?: string;
    /** By the name of the format. */
    exports?: Record<string, () => void>;
    controls?: Snippet;
    children: Snippet;
  }
  const { title, note, exports = {}, controls, children }: Props = $props();
</script>

<section aria-label={title}>
  <header>
    <h3>{title}</h3>
    {@render controls?.()}
    {#each Object.entries(exports) as [format, save] (format)}
      <button aria-label="Export {title.toLowerCase()} as {format}" onclick={save}>Export {format}</button>
    {/each}
  </header>
  <div>{@render children()}</div>
  {#if note}<p class="muted">{note}</p>{/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    height: 38px;
    padding: 0 6px 0 10px;
    border-bottom: 1px solid var(--border);
    white-space: nowrap;
  }
  h3 {
    flex: 1;
    margin: 0;
    font-size: 1em;
  }
  div {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
  p {
    margin: 0;
    padding: 6px 10px;
    font-size: 0.9em;
  }
</style>
