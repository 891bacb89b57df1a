<!-- Fills its box. It knows nothing of runs, so any two figures to minimise can be plotted. -->
<script lang="ts">
  import { layOutPlot, type Mark, type PlotData } from './plot.ts';
  import { drawn, pressed, SCREEN_PALETTE } from './screen.ts';

  interface Props {
    data: PlotData;
    selected?: number;
    onselect: (id: number) => void;
  }
  const { data, selected = -1, onselect }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  const plot = $derived(width > 0 && height > 0 ? layOutPlot(data, width, height, SCREEN_PALETTE) : undefined);

  /** Pressing a spot again goes on to the next of its points. */
  function choose({ ids }: Mark): void {
    onselect(ids[(ids.indexOf(selected) + 1) % ids.length]);
  }
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  {#if plot}
    <svg {width} {height} role="group" aria-label="{data.yTitle} against {data.xTitle}">
      <g aria-hidden="true" {@attach drawn(plot.background)}></g>
      {#each plot.marks as mark (mark.key)}
        <g
          class="mark"
          role="button"
          tabindex="0"
          aria-label={mark.label}
          aria-pressed={mark.ids.includes(selected)}
          onclick={() => choose(mark)}
          onkeydown={pressed(() => choose(mark))}
        >
          <circle cx={mark.x} cy={mark.y} r="11" />
          <g {@attach drawn([mark.shape])}></g>
        </g>
      {/each}
    </svg>
  {/if}
</div>

<style>
  div {
    position: relative;
    width: 100%;
    height: 100%;
  }
  svg {
    position: absolute;
  }
  .mark {
    cursor: pointer;
    outline: none;
  }
  circle {
    fill: none;
    stroke-width: 1.5;
    pointer-events: all;
  }
  .mark:hover circle,
  .mark:focus-visible circle {
    stroke: var(--accent);
    stroke-dasharray: 3 2;
  }
  .mark[aria-pressed='true'] circle {
    stroke: var(--text);
  }
</style>
