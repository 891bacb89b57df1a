<script lang="ts">
  import { curveStepAfter, curveLinear, format, line, max, scaleLinear } from 'd3';
  import type { Sample } from '../../main/service/api-problems.ts';
  import { titleOf, whole } from './wording.ts';

  /** Counts grow from nothing; bounds move in steps. */
  const { samples, series, areBounds }: { samples: readonly Sample[]; series: string[]; areBounds: boolean } = $props();

  const EDGE = { left: 52, right: 20, top: 12, bottom: 38 };

  let width = $state(0);
  let height = $state(0);

  const lines = $derived(
    series.map((id) => ({
      id,
      points: samples.flatMap(({ seconds, figures }): [number, number][] =>
        Number.isFinite(figures[id]) ? [[seconds, figures[id]]] : [],
      ),
    })),
  );
  const most = $derived(max(lines.flatMap(({ points }) => points.map(([, value]) => value))) || 1);
  const x = $derived(scaleLinear([0, samples.at(-1)?.seconds || 1], [EDGE.left, width - EDGE.right]));
  const y = $derived(scaleLinear([0, most], [height - EDGE.bottom, EDGE.top]).nice());
  const path = $derived(
    line(
      ([seconds]) => x(seconds),
      ([, value]) => y(value),
    ).curve(areBounds ? curveStepAfter : curveLinear),
  );
  const pen = (at: number): Record<string, string> => ({
    stroke: `var(--series-${at + 1})`,
    'stroke-dasharray': at > 0 ? '6 3' : 'none',
  });
  const summary = $derived(lines.map(({ id, points }) => `${titleOf(id)} ${whole(points.at(-1)?.[1] ?? 0)}`));
</script>

<div class="legend">
  {#each summary as text, at (at)}
    <span><svg width="24" height="8" aria-hidden="true"><path d="M0 4h24" {...pen(at)} /></svg> {text}</span>
  {/each}
</div>
<div class="chart" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg {width} {height} role="img" aria-label="Over time: {summary.join('; ')}">
      {#each y.ticks(5).filter(Number.isInteger) as tick (tick)}
        <line x1={EDGE.left} x2={width - EDGE.right} y1={y(tick)} y2={y(tick)} />
        <text x={EDGE.left - 8} y={y(tick) + 4} text-anchor="end">{format('~s')(tick)}</text>
      {/each}
      {#each x.ticks(5) as tick (tick)}
        <text x={x(tick)} y={height - EDGE.bottom + 16} text-anchor="middle">{tick}</text>
      {/each}
      <text x={(EDGE.left + width) / 2} y={height - 6} text-anchor="middle">Seconds</text>
      {#each lines as { id, points }, at (id)}
        {@const last = points.at(-1)}
        <path d={path(points)} {...pen(at)} />
        {#if last}<circle cx={x(last[0])} cy={y(last[1])} r="3" fill={pen(at).stroke} />{/if}
      {/each}
    </svg>
  {/if}
</div>

<style>
  .legend {
    display: flex;
    gap: 16px;
    padding: 8px 12px 0;
  }
  .chart {
    position: relative;
    flex: 1;
  }
  .chart svg {
    position: absolute;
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
