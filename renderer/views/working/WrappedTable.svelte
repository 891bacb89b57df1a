<!-- A method's tables are short, but their cells can be long, so these wrap. -->
<script lang="ts">
  import type { Table } from '../../export/table.ts';

  const { table }: { table: Table } = $props();
</script>

<div>
  <table aria-label={table.title}>
    <thead>
      <tr>
        {#each table.columns as { title, kind }, at (at)}<th scope="col" class={kind}>{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as { key, cells } (key)}
        <tr>
          {#each table.columns as { kind }, at (at)}<td class={kind}>{cells[at]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow: auto;
  }
  table {
    width: 100%;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    vertical-align: top;
    white-space: normal;
  }
  .number {
    text-align: right;
  }
  td.bits {
    font-family: var(--mono);
    white-space: nowrap;
  }
</style>
