<!-- Lines over an x axis that begins at 0, below their legend. It fills the rest of its box. -->
<script lang="ts">
  import { curveLinear, curveStepAfter, extent, format, line, max, scaleLinear } from 'd3';
  import { seriesColour } from './screen.ts';

  interface Props {
    lines: readonly { readonly label: string; readonly points: readonly [x: number, y: number][] }[];
    xTitle: string;
    /** What it shows, for those who cannot see it. */
    label: string;
    /** The axis on which only whole numbers occur. Whole numbers on y are counts, and are shown from 0. */
    whole: 'x' | 'y';
    /** Whether a value holds until the next. */
    stepped?: boolean;
  }
  const { lines, xTitle, label, whole, stepped = false }: Props = $props();

  const EDGE = { left: 56, right: 24, top: 12, bottom: 42 };
  const DASHES = ['none', '6 3', '2 3', '9 3 2 3'];
  const TICKS = 6;

  let width = $state(0);
  let height = $state(0);

  const all = $derived(lines.flatMap(({ points }) => points));
  const last = $derived(max(all, (point) => point[0]) || 1);
  const [least = 0, most = 0] = $derived(extent([...all.map((point) => point[1]), ...(whole === 'y' ? [0] : [])]));
  const x = $derived(scaleLinear([0, last], [EDGE.left, width - EDGE.right]));
  const y = $derived(scaleLinear([least, most > least ? most : least + 1], [height - EDGE.bottom, EDGE.top]).nice());
  const path = $derived(
    line(
      (point) => x(point[0]),
      (point) => y(point[1]),
    ).curve(stepped ? curveStepAfter : curveLinear),
  );
  const yText = $derived(whole === 'y' ? format('~s') : y.tickFormat(TICKS));

  const ticksOf = (axis: 'x' | 'y'): number[] =>
    ({ x, y })[axis].ticks(TICKS).filter((tick) => axis !== whole || Number.isInteger(tick));
  const pen = (at: number): Record<string, string> => ({
    stroke: seriesColour(at),
    'stroke-dasharray': DASHES[at % DASHES.length],
  });
</script>

<div class="legend">
  {#each lines as { label }, at (at)}
    <span><svg width="24" height="8" aria-hidden="true"><path d="M0 4h24" {...pen(at)} /></svg>{label}</span>
  {/each}
</div>
<div class="chart" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg {width} {height} role="img" aria-label={label}>
      {#each ticksOf('y') as tick (tick)}
        <line x1={x(0)} x2={x(last)} y1={y(tick)} y2={y(tick)} />
        <text x={EDGE.left - 8} y={y(tick) + 4} text-anchor="end">{yText(tick)}</text>
      {/each}
      {#each ticksOf('x') as tick (tick)}
        <text x={x(tick)} y={height - EDGE.bottom + 16} text-anchor="middle">{tick}</text>
      {/each}
      <text x={x(last / 2)} y={height - 8} text-anchor="middle">{xTitle}</text>
      {#each lines as { points }, at (at)}
        {@const end = points.at(-1)}
        <path d={path(points)} {...pen(at)} />
        {#if end}<circle cx={x(end[0])} cy={y(end[1])} r="3" fill={seriesColour(at)} />{/if}
      {/each}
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
