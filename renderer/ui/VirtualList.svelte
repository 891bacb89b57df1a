<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  const SPARE_ROWS = 6;

  const {
    items,
    rowHeight,
    label,
    row,
  }: { items: readonly Item[]; rowHeight: number; label: string; row: Snippet<[Item]> } = $props();

  let list: HTMLElement | undefined;
  let height = $state(0);
  let scrolled = $state(0);

  const first = $derived(Math.max(0, Math.min(items.length, Math.floor(scrolled / rowHeight)) - SPARE_ROWS));
  const shown = $derived(items.slice(first, first + Math.ceil(height / rowHeight) + 2 * SPARE_ROWS));

  export function reveal(index: number): void {
    if (!list || index < 0) return;
    const top = index * rowHeight - list.scrollTop;
    if (top < 0 || top + rowHeight > list.clientHeight) list.scrollTop += top - list.clientHeight / 3;
  }
</script>

<div
  class="list"
  bind:this={list}
  bind:clientHeight={height}
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
>
  <div
    role="list"
    aria-label={label}
    style:height="{items.length * rowHeight}px"
    style:padding-top="{first * rowHeight}px"
  >
    {#each shown as item, i (first + i)}
      <div
        class="item"
        role="listitem"
        aria-posinset={first + i + 1}
        aria-setsize={items.length}
        style:height="{rowHeight}px"
      >
        {@render row(item)}
      </div>
    {/each}
  </div>
</div>

<style>
  .list {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
  }
  .item {
    display: flex;
  }
</style>
