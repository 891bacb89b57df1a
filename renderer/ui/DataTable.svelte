<!-- A table that scrolls within its box and renders only the rows in sight. With `onselect`, its rows can be chosen. -->
<script lang="ts" generics="Key extends string | number">
  import { untrack } from 'svelte';
  import { BEST_MARK, cellText, type Cell, type Table } from '../export/table.ts';

  interface Props {
    table: Table<Key>;
    selected?: Key;
    onselect?: (key: Key) => void;
  }
  const { table, selected, onselect }: Props = $props();

  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 8;
  const KEY_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

  let box = $state<HTMLElement>();
  let scrolled = $state(0);
  const rows = $derived(table.rows);
  const inSight = Math.ceil(screen.height / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const first = $derived(Math.max(0, Math.min(Math.floor(scrolled / ROW_HEIGHT) - SPARE_ROWS, rows.length - inSight)));
  const visible = $derived(rows.slice(first, first + inSight));
  const chosen = $derived(rows.findIndex(({ key }) => key === selected));

  $effect(() => {
    if (!box || chosen < 0) return;
    const footers = untrack(() => (table.total ? 1 : 0));
    const latest = chosen * ROW_HEIGHT;
    const earliest =
      (box.querySelector('thead')?.clientHeight ?? 0) + (chosen + 1 + footers) * ROW_HEIGHT - box.clientHeight;
    box.scrollTop = Math.min(latest, Math.max(earliest, box.scrollTop));
  });

  function step(event: KeyboardEvent, index: number): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const next = Math.max(first, Math.min(first + visible.length - 1, index + KEY_STEPS[event.key]));
    box?.querySelectorAll('button')[next - first]?.focus();
  }
</script>

{#snippet figure(cell: Cell, column: number, best = false, fault = false)}
  {@const text = cellText(cell, table.columns[column])}
  <td class={table.columns[column].kind} class:best class:fault title={text.length > 30 ? text : undefined}>
    {#if best}<span role="img" aria-label="best">{BEST_MARK}</span>{/if}{text}
  </td>
{/snippet}

<div bind:this={box} onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollTop)}>
  <table aria-label={table.title} aria-rowcount={rows.length + (table.total ? 2 : 1)} style:--row="{ROW_HEIGHT}px">
    <thead>
      <tr aria-rowindex="1">
        {#each table.columns as { title, kind }, column (column)}<th scope="col" class={kind}>{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * ROW_HEIGHT}px"></tr>
      {#each visible as { key, cells, best, faults, stale }, i (key)}
        <tr
          aria-rowindex={first + i + 2}
          class:stale
          class:choice={onselect}
          class:chosen={key === selected}
          onclick={() => onselect?.(key)}
        >
          <th scope="row" title={String(cells[0])}>
            {#if onselect}
              <button
                aria-pressed={key === selected}
                tabindex={i === 0 || key === selected ? 0 : -1}
                onkeydown={(event) => step(event, first + i)}
              >
                {cells[0]}
              </button>
            {:else}{cells[0]}{/if}
          </th>
          {#each { length: table.columns.length - 1 }, column}
            {@render figure(cells[column + 1], column + 1, best?.includes(column + 1), faults?.includes(column + 1))}
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(rows.length - first - visible.length) * ROW_HEIGHT}px"></tr>
    </tbody>
    {#if table.total}
      <tfoot>
        <tr aria-rowindex={rows.length + 2}>
          {#each table.total as cell, column (column)}{@render figure(cell, column)}{/each}
        </tr>
      </tfoot>
    {/if}
  </table>
</div>

<style>
  div {
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }
  table {
    width: 100%;
    border-collapse: separate;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    box-sizing: border-box;
    height: var(--row);
    max-width: 36ch;
    padding: 0 8px;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  tbody th {
    position: static;
    background: none;
    color: inherit;
    font: inherit;
  }
  thead th,
  tfoot td {
    position: sticky;
    inset-block: 0;
    background: var(--surface-raised);
    font-weight: 600;
  }
  thead th {
    padding-block: 4px;
    white-space: normal;
  }
  .number,
  .change {
    text-align: right;
  }
  td.bits {
    max-width: none;
    font-family: var(--mono);
  }
  .best {
    color: var(--good);
    font-weight: 700;
  }
  .best span {
    margin-right: 4px;
    font-size: 0.85em;
  }
  .fault {
    color: var(--bad);
    font-weight: 600;
  }
  .stale {
    color: var(--text-muted);
    font-style: italic;
  }
  .choice {
    cursor: pointer;
  }
  .choice:hover,
  .chosen {
    background: var(--accent-soft);
  }
  .chosen th {
    box-shadow: inset 3px 0 var(--accent);
    font-weight: 600;
  }
  tr button,
  tr button:hover,
  tr button[aria-pressed] {
    all: unset;
  }
  th:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
