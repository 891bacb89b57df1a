<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { PRINT_PALETTE } from '../../export/svg.ts';
  import { download } from '../../ui/download.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { clamp } from '../../ui/geometry.ts';
  import Frame from './Frame.svelte';
  import GoTo from './GoTo.svelte';
  import { paintSheet, rowStride } from './paint.ts';
  import { ARROWS } from './scene.ts';
  import type { Sheet } from './sheets.ts';
  import { canvasPalette } from './theme.svelte.ts';
  import { cellAt, headerHeights, indexAt, pixelOf, revealing, USUAL_CELL, viewportOf } from './viewport.ts';
  import type { Axis, Cell, Wish } from './viewport.ts';

  const { sheet, fileName }: { sheet: Sheet; fileName: string } = $props();

  const HINT = 'Point at a cell or use the arrow keys for details. Drag or scroll to move; Ctrl and the wheel zoom.';
  const [STEP, CLICK_DISTANCE] = [1.6, 4];

  let canvas = $state<HTMLCanvasElement>();
  let width = $state(0);
  let height = $state(0);
  let pointer = $state.raw<{ x: number; y: number }>();
  let dragged = 0;
  // A matrix of another size opens at its corner; a new answer for the same one moves nothing.
  const size = $derived(`${sheet.rows} ${sheet.columns}`);
  let wish = $derived<Wish>((void size, { scale: USUAL_CELL, row: 0, column: 0 }));
  let cursor = $derived<Cell | undefined>(void size);

  const palette = canvasPalette();
  const isEmpty = $derived(sheet.rows === 0 || sheet.columns === 0);
  const headers = $derived(headerHeights(sheet));
  const view = $derived(viewportOf(sheet, headers, width, height, wish));
  const described = $derived((pointer && cellAt(view, pointer.x, pointer.y)) ?? cursor);
  const stride = $derived(rowStride(sheet, view));

  $effect(() => {
    if (!canvas || width === 0) return;
    const drawing = [canvas, sheet, view, palette(), devicePixelRatio] as const;
    const frame = requestAnimationFrame(() => paintSheet(...drawing));
    return () => cancelAnimationFrame(frame);
  });

  function pan(x: number, y: number): void {
    const { scale, across, down } = view;
    wish = { scale, row: down.offset + y / down.cell, column: across.offset + x / across.cell };
  }

  /** Keeps the cell at a pixel in its place. */
  function zoom(factor: number, x = view.across.start, y = view.down.start): void {
    const { scale, across, down } = viewportOf(sheet, headers, width, height, { ...wish, scale: view.scale * factor });
    const row = indexAt(view.down, y) - (y - down.start) / down.cell;
    wish = { scale, row, column: indexAt(view.across, x) - (x - across.start) / across.cell };
  }

  const fit = (): void => void (wish = { scale: 0, row: 0, column: 0 });

  function moveTo(row: number, column: number): void {
    cursor = { row: clamp(row, 0, sheet.rows - 1), column: clamp(column, 0, sheet.columns - 1) };
    pointer = undefined;
    wish = { scale: view.scale, row: revealing(view.down, cursor.row), column: revealing(view.across, cursor.column) };
  }

  function firstElement(row: number): number {
    let first = sheet.columns;
    sheet.eachElement(row, (column) => (first = Math.min(first, column)));
    return first % sheet.columns;
  }

  function goTo(row: number, column = firstElement(row)): void {
    wish = { scale: Math.max(view.scale, USUAL_CELL), row: row - 3, column: column - 3 };
    moveTo(row, column);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { row, column } = cursor ?? { row: view.down.first, column: view.across.first };
    const page = view.down.end - view.down.first - 1;
    const jump = { PageUp: -page, PageDown: page, Home: -sheet.rows, End: sheet.rows }[event.key];
    const factor = { '+': STEP, '=': STEP, '-': 1 / STEP }[event.key];
    const way = ARROWS[event.key];
    if (way) moveTo(cursor ? row + way.y : row, cursor ? column + way.x : column);
    else if (jump !== undefined) moveTo(row + jump, column);
    else if (factor) zoom(factor);
    else if (event.key === 'Escape' && cursor) cursor = undefined;
    else return;
    event.preventDefault();
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    const { deltaX, deltaY } = event;
    if (event.ctrlKey || event.metaKey) zoom(2 ** (-deltaY / 200), event.offsetX, event.offsetY);
    else if (event.shiftKey) pan(deltaX + deltaY, 0);
    else pan(deltaX, deltaY);
  }

  function onpointerdown(event: PointerEvent): void {
    dragged = 0;
    if (event.button === 0) canvas?.setPointerCapture(event.pointerId);
  }

  function onpointermove({ offsetX: x, offsetY: y, pointerId }: PointerEvent): void {
    if (pointer && canvas?.hasPointerCapture(pointerId)) {
      dragged += Math.hypot(x - pointer.x, y - pointer.y);
      pan(pointer.x - x, pointer.y - y);
    }
    pointer = { x, y };
  }

  function onclick({ offsetX, offsetY, detail }: MouseEvent): void {
    if (dragged > CLICK_DISTANCE) return;
    cursor = cellAt(view, offsetX, offsetY);
    if (cursor && detail === 2 && view.scale < USUAL_CELL) goTo(cursor.row, cursor.column);
  }

  function savePng(): void {
    const picture = document.createElement('canvas');
    paintSheet(picture, sheet, view, PRINT_PALETTE, 2);
    picture.toBlob((blob) => blob && download(`${fileName}.png`, blob, 'image/png'));
  }

  const isInSight = ({ first, end }: Axis, index: number): boolean => index >= first && index < end;
  /** Where the part in sight lies within the whole, unless it is the whole. */
  function thumb({ start, room, cell, count, offset }: Axis): [number, number] | undefined {
    const length = Math.max(16, (room * room) / (cell * count));
    return length < room - 1 ? [start + ((room - length) * offset) / (count - room / cell), length] : undefined;
  }
</script>

<Frame
  summary={sheet.summary + (stride > 1 ? `; one row in ${stride} is drawn` : '')}
  details={described ? sheet.describe(described.row, described.column) : HINT}
  legend={sheet.legend}
>
  {#snippet tools()}
    <GoTo noun="row" most={isEmpty ? 0 : sheet.rows} go={(number) => goTo(number - 1)} />
    <button aria-label="Zoom out" title="Zoom out" onclick={() => zoom(1 / STEP)}><Minus size={14} /></button>
    <button aria-label="Zoom in" title="Zoom in" onclick={() => zoom(STEP)}><Plus size={14} /></button>
    <button aria-label="Fit" title="Fit" onclick={fit}><Maximize size={14} /></button>
    <button title="Save the part in sight as PNG" disabled={isEmpty} onclick={savePng}>PNG</button>
  {/snippet}
  {#if isEmpty}
    <EmptyState title="The matrix has no {sheet.rows === 0 ? 'rows' : 'columns'}" />
  {:else}
    {@const { across, down } = view}
    {@const [level, upright] = [thumb(across), thumb(down)]}
    <div class="sheet" bind:clientWidth={width} bind:clientHeight={height}>
      <canvas
        bind:this={canvas}
        tabindex="0"
        aria-label="{sheet.title}: arrow keys select a cell"
        {onkeydown}
        {onwheel}
        {onpointerdown}
        {onpointermove}
        {onclick}
        onpointerleave={() => (pointer = undefined)}
      ></canvas>
      <svg aria-hidden="true">
        {#if described && isInSight(down, described.row) && isInSight(across, described.column)}
          {@const [x, y] = [pixelOf(across, described.column), pixelOf(down, described.row)]}
          {@const [wide, high] = [Math.max(2, across.cell), Math.max(2, down.cell)]}
          <rect class="band" {y} {width} height={high} />
          <rect class="band" {x} width={wide} {height} />
          <rect class="cursor" {x} {y} width={wide} height={high} />
        {/if}
        {#if level}<rect class="thumb" x={level[0]} y={height - 7} width={level[1]} height="4" rx="2" />{/if}
        {#if upright}<rect class="thumb" x={width - 7} y={upright[0]} width="4" height={upright[1]} rx="2" />{/if}
      </svg>
    </div>
  {/if}
</Frame>

<style>
  .sheet,
  canvas,
  .sheet svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  canvas {
    outline-offset: -2px;
    cursor: grab;
    touch-action: none;
  }
  .sheet svg {
    pointer-events: none;
  }
  .band {
    fill: var(--text);
    opacity: 0.07;
  }
  .cursor {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
  }
  .thumb {
    fill: var(--text-muted);
    opacity: 0.5;
  }
</style>
