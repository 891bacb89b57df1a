<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <h2>{title}</h2>
  <div class="muted">{@render children?.()}</div>
</div>

<style>
  .empty {
    display: grid;
    flex: 1;
    place-content: center;
    gap: 6px;
    width: 100%;
    height: 100%;
    padding: 24px;
    text-align: center;
  }
  .muted {
    max-width: 440px;
  }
</style>
