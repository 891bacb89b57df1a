<script lang="ts">
  import { extent, line, scaleLinear } from 'd3';
  import type { Series } from '../../../core/working.ts';

  const { step, series }: { step: string; series: readonly Series[] } = $props();

  const EDGE = { left: 56, right: 24, top: 12, bottom: 42 };
  const DASHES = ['none', '6 3', '2 3', '9 3 2 3'];

  let width = $state(0);
  let height = $state(0);

  const last = $derived(Math.max(1, ...series.map(({ values }) => values.length - 1)));
  const [least = 0, most = 0] = $derived(extent(series.flatMap(({ values }) => values)));
  const x = $derived(scaleLinear([0, last], [EDGE.left, width - EDGE.right]));
  const y = $derived(scaleLinear([least, most > least ? most : least + 1], [height - EDGE.bottom, EDGE.top]).nice());
  const path = $derived(line<number>((_, at) => x(at), y));
  const pen = (at: number): Record<string, string> => ({
    stroke: `var(--series-${(at % 8) + 1})`,
    'stroke-dasharray': DASHES[at % DASHES.length],
  });
  const summary = $derived(series.map(({ label, values }) => `${label} from ${values[0]} to ${values.at(-1)}`));
</script>

<div class="legend">
  {#each series as { label }, at (at)}
    <span><svg width="24" height="8" aria-hidden="true"><path d="M0 4h24" {...pen(at)} /></svg>{label}</span>
  {/each}
</div>
<div class="chart" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg {width} {height} role="img" aria-label="By {step.toLowerCase()}: {summary.join('; ')}">
      {#each y.ticks(6) as tick (tick)}
        <line x1={x(0)} x2={x(last)} y1={y(tick)} y2={y(tick)} />
        <text x={EDGE.left - 8} y={y(tick) + 4} text-anchor="end">{y.tickFormat(6)(tick)}</text>
      {/each}
      {#each x.ticks(6).filter(Number.isInteger) as tick (tick)}
        <text x={x(tick)} y={height - EDGE.bottom + 16} text-anchor="middle">{tick}</text>
      {/each}
      <text x={x(last / 2)} y={height - 8} text-anchor="middle">{step}</text>
      {#each series as { values }, at (at)}<path d={path(values)} {...pen(at)} />{/each}
    </svg>
  {/if}
</div>

<style>
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 16px;
    padding: 8px 12px;
  }
  span {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .chart {
    position: relative;
    flex: 1;
  }
  .chart svg {
    position: absolute;
  }
  .chart path {
    stroke-linecap: round;
  }
  path {
    fill: none;
    stroke-width: 2;
    stroke-linejoin: round;
  }
  line {
    stroke: var(--border);
  }
  text {
    fill: var(--text-muted);
    font-size: 11px;
  }
</style>
