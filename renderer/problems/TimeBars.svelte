<!-- On one linear scale. The parts differ by orders of magnitude, so each can be left out to see the others. -->
<script lang="ts">
  import { max, sum } from 'd3';
  import { formatSeconds } from '../../core/accelerators/compare/figure.ts';
  import { TIME_PARTS, type Contender, type TimePart } from './tables.ts';
  import { titleOf } from './wording.ts';

  const { contenders }: { contenders: readonly Contender[] } = $props();

  let counted = $state<TimePart[]>([...TIME_PARTS]);
  const bars = $derived(
    contenders
      .map(({ id, parts, answered }) => {
        const pieces = TIME_PARTS.flatMap((part) =>
          parts[part] && counted.includes(part) ? [{ part, ...parts[part] }] : [],
        );
        return { id, answered, pieces, total: sum(pieces, ({ value }) => value) };
      })
      .sort((a, b) => Number(b.answered) - Number(a.answered) || a.total - b.total),
  );
  const longest = $derived(max(bars, ({ total }) => total) || 1);
</script>

<div class="legend">
  {#each TIME_PARTS as part (part)}
    <label><input type="checkbox" value={part} bind:group={counted} /><i class={part}></i>{titleOf(part)}</label>
  {/each}
</div>
<div class="bars">
  {#each bars as { id, answered, pieces, total } (id)}
    {@const labels = pieces.map(({ part, value, basis }) => `${part} ${formatSeconds(value)}, ${basis}`)}
    <span class:own={id === 'software'}>{id}</span>
    <div class="bar" role="img" aria-label="{id}: {labels.join('; ')}">
      {#each pieces as { part, value }, at (part)}
        {#if value > 0}<i class={part} title={labels[at]} style:width="{(100 * value) / longest}%"></i>{/if}
      {/each}
    </div>
    <span class="total" class:own={id === 'software'}>{answered ? '' : '> '}{formatSeconds(total)}</span>
  {/each}
</div>

<style>
  .legend,
  label {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .legend {
    flex-wrap: wrap;
    column-gap: 16px;
    padding: 8px 8px 4px;
  }
  label i {
    width: 16px;
    height: 12px;
  }
  .bars {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 72px;
    align-items: center;
    gap: 2px 10px;
    padding: 4px 10px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  .bar {
    display: flex;
    height: 12px;
    border-left: 1px solid var(--text-muted);
  }
  .bar i {
    min-width: 1px;
  }
  .total {
    text-align: right;
    white-space: nowrap;
  }
  .own {
    font-weight: 600;
  }
  .compilation {
    background: repeating-linear-gradient(135deg, #0000 0 4px, #fff6 4px 6px) var(--series-2);
  }
  .configuration {
    background: repeating-linear-gradient(0deg, #0000 0 3px, #fff7 3px 4px) var(--series-4);
  }
  .communication {
    background: repeating-linear-gradient(45deg, #0000 0 4px, #fff6 4px 6px) var(--series-3);
  }
  .execution {
    background: var(--series-1);
  }
</style>
