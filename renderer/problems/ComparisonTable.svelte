<script lang="ts">
  import type { ArchitectureRow, SoftwareRow } from '../../core/accelerators/compare/comparison.ts';
  import { formatSeconds, type Figure } from '../../core/accelerators/compare/figure.ts';
  import { BEST_MARK } from '../export/table.ts';
  import { grouped } from '../ui/text.ts';
  import { TIME_PARTS } from './tables.ts';
  import { titleOf } from './wording.ts';

  interface Props {
    rows: readonly ArchitectureRow[];
    software?: SoftwareRow;
    fastest?: string;
    selected?: string;
    onselect: (architecture: string) => void;
  }
  const { rows, software, fastest, selected, onselect }: Props = $props();

  const HEADS = ['Cycles', 'Cells', 'MHz', ...TIME_PARTS.map(titleOf), 'Total'];
  const atLeast = (answer: string) => (value: number) => (answer === 'unknown' ? '> ' : '') + formatSeconds(value);
</script>

{#snippet figure(one: Figure | undefined, format: (value: number) => string)}
  <td class="number">
    {#if one}{format(one.value)}<abbr class={one.basis} title={one.basis}>{one.basis[0].toUpperCase()}</abbr>{/if}
  </td>
{/snippet}

{#snippet star(id: string)}
  {#if id === fastest}<span class="best" role="img" aria-label="fastest">{BEST_MARK}</span>{/if}
{/snippet}

<div>
  <table aria-label="Comparison">
    <thead>
      <tr>
        <th scope="col">Architecture</th>
        <th scope="col">Answer</th>
        {#each HEADS as title (title)}<th scope="col" class="number">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#if software}
        <tr>
          <th scope="row">software {@render star('software')}</th>
          <td>{software.answer}</td>
          <td colspan={HEADS.length - 2} class="muted">{software.engine}, on this computer</td>
          {@render figure(software.seconds, formatSeconds)}
          {@render figure(software.seconds, atLeast(software.answer))}
        </tr>
      {/if}
      {#each rows as { architecture, status, answer, cycles, cells, fmaxMHz, seconds, note } (architecture)}
        <tr class="choice" class:chosen={architecture === selected} onclick={() => onselect(architecture)}>
          <th scope="row">
            <button aria-pressed={architecture === selected}>{architecture}</button>
            {@render star(architecture)}
          </th>
          <td>{cycles ? answer : ''}</td>
          {@render figure(cycles, grouped)}
          {#if seconds}
            {@render figure(cells, grouped)}
            {@render figure(fmaxMHz, (value) => value.toFixed(1))}
            {#each TIME_PARTS as part (part)}{@render figure(seconds[part], formatSeconds)}{/each}
            {@render figure(seconds.total, atLeast(answer))}
          {:else}
            <td colspan={HEADS.length - 1} class="note muted">
              {[status !== 'done' && titleOf(status.replaceAll('-', ' ')), note].filter(Boolean).join(': ')}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow-x: auto;
  }
  table {
    width: 100%;
    font-size: 12px;
  }
  th,
  td {
    padding: 3px 4px;
    white-space: nowrap;
  }
  tr > :first-child {
    padding-left: 10px;
  }
  thead th {
    background: var(--surface-raised);
    font-size: 11px;
  }
  tbody th {
    color: inherit;
    font-weight: inherit;
  }
  .number {
    text-align: right;
  }
  .note {
    white-space: normal;
  }
  abbr {
    display: inline-block;
    width: 11px;
    font-size: 9px;
    font-weight: 700;
    line-height: 1;
    vertical-align: 3px;
    text-decoration: none;
  }
  .measured,
  .best {
    color: var(--good);
  }
  .simulated {
    color: var(--accent);
  }
  .assumed {
    color: var(--warn);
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
  }
  button,
  button[aria-pressed] {
    padding: 0;
    border: 0;
    background: none;
  }
</style>
