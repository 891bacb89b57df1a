<script lang="ts">
  import type { Measure } from './comparison.ts';

  const BARS = [
    { key: 'estimate', title: 'Estimate' },
    { key: 'optimised', title: 'Routed' },
    { key: 'textbook', title: 'Textbook' },
  ] as const;

  const { measure, hasTextbook }: { measure: Measure; hasTextbook: boolean } = $props();

  const most = $derived(Math.max(1, ...BARS.map(({ key }) => measure[key] ?? 0)));
</script>

<table aria-label={measure.title}>
  <caption>
    {measure.title}
    {#if measure.optimised !== undefined && measure.textbook}
      <span class="muted">{(measure.optimised / measure.textbook).toFixed(2)} × the textbook's</span>
    {/if}
  </caption>
  <tbody>
    {#each BARS.filter(({ key }) => hasTextbook || key !== 'textbook') as { key, title } (key)}
      {@const value = measure[key]}
      <tr>
        <th scope="row">{title}</th>
        <td class="track">
          {#if value}<div class={key} style:width="{(100 * value) / most}%"></div>{/if}
        </td>
        <td class="value">{value === undefined ? '–' : value.toFixed(measure.digits) + measure.unit}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
  }
  caption {
    padding-bottom: 2px;
    font-weight: 600;
    text-align: left;
  }
  caption span {
    float: right;
    font-weight: 400;
  }
  th,
  td {
    padding: 1px 0;
    border: 0;
    font-weight: 400;
    white-space: nowrap;
  }
  th {
    width: 72px;
  }
  .track {
    border-left: 1px solid var(--border);
  }
  .value {
    width: 80px;
    text-align: right;
  }
  div {
    height: 12px;
    background: var(--series-1);
  }
  .estimate {
    border: 1px solid var(--series-1);
    background: var(--accent-soft);
  }
  .textbook {
    background: var(--series-2);
  }
</style>
