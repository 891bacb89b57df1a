<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
  import { onMount, untrack, type Snippet } from 'svelte';

  const MARGIN = 16;
  const LARGEST_FIT = 1.4;
  const LEGIBLE_SCALE = 0.8;
  const STEP = 1.4;

  const { width, height, label, children }: { width: number; height: number; label: string; children: Snippet } =
    $props();

  let svg: SVGSVGElement | undefined;
  let paneWidth = $state(0);
  let paneHeight = $state(0);
  let transform = $state.raw(zoomIdentity);
  /** Until the user moves it, the picture follows the size of the pane. */
  let fitted = true;

  const behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.005, 8])
    .clickDistance(4)
    .extent(() => [
      [0, 0],
      [svg?.clientWidth ?? 0, svg?.clientHeight ?? 0],
    ])
    .filter(
      (event: MouseEvent) => event.type === 'wheel' || (!event.button && !(event.target as Element).closest('.no-pan')),
    )
    .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      transform = event.transform;
      fitted = false;
    });

  function show(x: number, y: number, scale: number): void {
    if (!svg) return;
    const centre = zoomIdentity.translate(svg.clientWidth / 2, svg.clientHeight / 2);
    behaviour.transform(select(svg), centre.scale(scale).translate(-x, -y));
  }

  export function fit(): void {
    if (!svg?.clientWidth) return;
    const scale = Math.min((svg.clientWidth - 2 * MARGIN) / width, (svg.clientHeight - 2 * MARGIN) / height);
    show(width / 2, height / 2, Math.max(0.005, Math.min(scale, LARGEST_FIT)));
    fitted = true;
  }

  export function centreOn(x: number, y: number): void {
    show(
      x,
      y,
      Math.max(
        untrack(() => transform.k),
        LEGIBLE_SCALE,
      ),
    );
  }

  const zoomBy = (factor: number): void => svg && behaviour.scaleBy(select(svg), factor);

  onMount(() => {
    if (svg) select(svg).call(behaviour).on('dblclick.zoom', null);
  });

  $effect(() => {
    if (width + height + paneWidth + paneHeight > 0 && fitted) untrack(fit);
  });
</script>

<div class="zoom-pane" bind:clientWidth={paneWidth} bind:clientHeight={paneHeight}>
  <svg bind:this={svg} role="group" aria-label={label}>
    <g transform={transform.toString()}>{@render children()}</g>
  </svg>
  <div class="controls">
    <button aria-label="Zoom out" title="Zoom out" onclick={() => zoomBy(1 / STEP)}><Minus size={14} /></button>
    <button aria-label="Zoom in" title="Zoom in" onclick={() => zoomBy(STEP)}><Plus size={14} /></button>
    <button aria-label="Fit" title="Fit" onclick={fit}><Maximize size={14} /></button>
  </div>
</div>

<style>
  .zoom-pane {
    position: relative;
    flex: 1;
    width: 100%;
    min-width: 0;
    height: 100%;
    overflow: hidden;
    background: var(--surface);
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: grab;
    user-select: none;
  }
  .controls {
    position: absolute;
    right: 8px;
    bottom: 8px;
    display: flex;
    gap: 3px;
  }
  button {
    padding-inline: 6px;
  }
</style>
