<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
  import { onMount, untrack, type Snippet } from 'svelte';

  const MARGIN = 16;
  const LARGEST_FIT = 1.4;
  const LEGIBLE_SCALE = 0.9;
  const STEP = 1.4;

  interface Props {
    width: number;
    height: number;
    label: string;
    /** If the whole would be too small to read, the picture opens legibly around this point instead. */
    start?: { x: number; y: number };
    children: Snippet;
  }
  const { width, height, label, start, children }: Props = $props();

  let svg: SVGSVGElement | undefined;
  let paneWidth = $state(0);
  let paneHeight = $state(0);
  let transform = $state.raw(zoomIdentity);
  /** Until the user moves it, the picture is placed anew whenever it or the pane changes size. */
  let place: (() => void) | undefined = open;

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
      place = undefined;
    });

  function show(x: number, y: number, scale: number): void {
    if (!svg) return;
    const centre = zoomIdentity.translate(svg.clientWidth / 2, svg.clientHeight / 2);
    behaviour.transform(select(svg), centre.scale(scale).translate(-x, -y));
  }

  const fittingScale = ({ clientWidth, clientHeight }: Element): number =>
    Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height, LARGEST_FIT);

  export function fit(): void {
    if (!svg?.clientWidth) return;
    show(width / 2, height / 2, Math.max(0.005, fittingScale(svg)));
    place = fit;
  }

  /** Goes as near to a point as it can without wasting the pane on what lies outside the picture. */
  function approach(x: number, y: number, scale: number): void {
    if (!svg) return;
    const within = (at: number, size: number, room: number): number => {
      const half = Math.min(size, (room - 2 * MARGIN) / scale) / 2;
      return Math.max(half, Math.min(at, size - half));
    };
    show(within(x, width, svg.clientWidth), within(y, height, svg.clientHeight), scale);
  }

  function open(): void {
    if (!svg?.clientWidth) return;
    if (start && fittingScale(svg) < LEGIBLE_SCALE) approach(start.x, start.y, LEGIBLE_SCALE);
    else fit();
    place = open;
  }

  export function centreOn(x: number, y: number): void {
    untrack(() => approach(x, y, Math.max(transform.k, LEGIBLE_SCALE)));
  }

  const zoomBy = (factor: number): void => svg && behaviour.scaleBy(select(svg), factor);

  onMount(() => {
    if (svg) select(svg).call(behaviour).on('dblclick.zoom', null);
  });

  $effect(() => {
    if (width + height + paneWidth + paneHeight > 0 && place) untrack(place);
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
