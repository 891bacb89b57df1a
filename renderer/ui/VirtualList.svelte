<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  const SPARE_ROWS = 6;

  interface Props {
    items: readonly Item[];
    rowHeight: number;
    label: string;
    row: Snippet<[Item]>;
    /** Makes it a list box, in which a click or the arrow keys choose one item; -1 stands for none. */
    choice?: { index: number; choose: (index: number) => void };
  }
  const { items, rowHeight, label, row, choice }: Props = $props();
  const id = $props.id();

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

  function onkeydown(event: KeyboardEvent): void {
    if (!choice) return;
    const last = items.length - 1;
    const [up, down] = [Math.max(0, choice.index - 1), Math.min(last, choice.index + 1)];
    const target = { ArrowUp: up, ArrowDown: down, Home: 0, End: last, Escape: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    choice.choose(target);
  }

  const chosen = $derived(choice?.index ?? -1);
  $effect(() => reveal(chosen));
</script>

<div
  class="list"
  bind:this={list}
  bind:clientHeight={height}
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it has one only as a list box) -->
  <div
    role={choice ? 'listbox' : 'list'}
    tabindex={choice && 0}
    aria-activedescendant={chosen < 0 ? undefined : `${id}-${chosen}`}
    {onkeydown}
    aria-label={label}
    style:height="{items.length * rowHeight}px"
    style:padding-top="{first * rowHeight}px"
  >
    {#each shown as item, i (first + i)}
      <div
        class="item"
        id="{id}-{first + i}"
        role={choice ? 'option' : 'listitem'}
        aria-selected={choice && first + i === chosen}
        onclick={() => choice?.choose(first + i === chosen ? -1 : first + i)}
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
  [role='listbox'] {
    outline-offset: -2px;
  }
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .item {
    display: flex;
  }
</style>
