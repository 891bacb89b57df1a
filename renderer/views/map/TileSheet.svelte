<script lang="ts">
  import { untrack } from 'svelte';
  import { cubeContains } from '../../../core/logic/cube.ts';
  import { arrowPath, geometryOf } from './geometry.ts';
  import type { ShownCodes } from './shown-codes.svelte.ts';
  import Tile from './Tile.svelte';
  import { cellIn, codeOf, stepFrom, type Cell, type Tiling } from './tiles.ts';

  const { shown, tiling, successors }: { shown: ShownCodes; tiling: Tiling; successors: readonly number[] } = $props();

  const STEPS: Record<string, [down: number, right: number] | undefined> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  const [DRAG_THRESHOLD, SCROLL_RIM, SCROLL_STEP] = [4, 24, 14];

  let pane: HTMLElement;
  let paneWidth = $state(0);
  let paneHeight = $state(0);
  let scrollTop = $state(0);
  /** The code of the cell that was last clicked or walked to. */
  let visited = $state<string>();
  let drag = $state<{ state: number; from: string; x: number; y: number; moving: boolean; over?: string }>();

  const geometry = $derived(geometryOf(tiling, paneWidth, paneHeight));
  const visibleTiles = $derived(
    [...tiling.prefixes.keys()].filter((tile) => {
      const top = geometry.corner(tile).y - scrollTop;
      return top > -2 * geometry.tileHeight && top < paneHeight + geometry.tileHeight;
    }),
  );
  const holds = (state: number, code: string): boolean => shown.codes[state].some((cube) => cubeContains(cube, code));
  const cursor = $derived.by(() => {
    const { selected, codes, width } = shown;
    const code = visited?.length === width && (selected === undefined || holds(selected, visited)) ? [visited] : [];
    return cellIn(tiling, selected === undefined ? code : [...code, ...codes[selected]]);
  });
  const cursorCode = $derived(cursor && codeOf(tiling, cursor));
  const arrows = $derived(
    (tiling.complete ? successors : []).flatMap((successor) => {
      const cell = cellIn(tiling, shown.codes[successor]);
      return cursor && cell && !holds(successor, codeOf(tiling, cursor)) ? [arrowPath(geometry, cursor, cell)] : [];
    }),
  );

  $effect(() => {
    if (cursorCode !== undefined && paneHeight > 0) untrack(() => cursor && !drag && reveal(cursor));
  });

  function reveal(cell: Cell): void {
    const top = geometry.centre(cell).y - pane.scrollTop;
    if (top < geometry.cellHeight / 2 || top > paneHeight - geometry.cellHeight / 2)
      pane.scrollTop += top - paneHeight / 2;
  }

  function visit(code: string): void {
    visited = code;
    shown.select([...shown.codes.keys()].find((state) => holds(state, code)));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || tiling.prefixes.length === 0) return;
    const { selected } = shown;
    const step = STEPS[event.key];
    if (step) {
      const code = codeOf(tiling, cursor ? stepFrom(tiling, cursor, ...step) : { tile: 0, row: 0, column: 0 });
      if (event.shiftKey && selected !== undefined) shown.move(selected, code);
      else visit(code);
    } else if (event.key.toLowerCase() === 'p' && selected !== undefined) shown.togglePin(selected);
    else if (event.key === 'Escape' && drag) drag = undefined;
    else return;
    event.preventDefault();
  }

  const codeAt = (element: Element | null): string | undefined =>
    element?.closest<HTMLElement>('[data-code]')?.dataset.code;

  function onpointerdown({ target, button, clientX: x, clientY: y }: PointerEvent): void {
    if (button !== 0 || !(target instanceof Element)) return;
    const from = codeAt(target);
    if (from === undefined) return;
    const name = target.closest<HTMLElement>('[data-state]')?.dataset.state;
    visit(from);
    if (name !== undefined) shown.workbench.selectedState = name;
    if (shown.selected !== undefined) drag = { state: shown.selected, from, x, y, moving: false };
  }

  function onpointermove({ clientX: x, clientY: y }: PointerEvent): void {
    if (!drag || (!drag.moving && Math.hypot(x - drag.x, y - drag.y) < DRAG_THRESHOLD)) return;
    const { top, bottom } = pane.getBoundingClientRect();
    pane.scrollTop += y < top + SCROLL_RIM ? -SCROLL_STEP : y > bottom - SCROLL_RIM ? SCROLL_STEP : 0;
    drag = { ...drag, x, y, moving: true, over: codeAt(document.elementFromPoint(x, y)) };
  }

  function onpointerup({ clientX, clientY }: PointerEvent): void {
    const code = codeAt(document.elementFromPoint(clientX, clientY));
    if (drag?.moving && code !== undefined && code !== drag.from) shown.move(drag.state, code);
    drag = undefined;
  }
</script>

<svelte:window {onpointermove} {onpointerup} onpointercancel={() => (drag = undefined)} />

<div
  class="pane"
  class:dragging={drag?.moving}
  role="grid"
  tabindex="0"
  aria-label="Encoding map. Arrow keys walk, Shift with an arrow moves the state, P pins it."
  aria-activedescendant={cursorCode === undefined ? undefined : `code-${cursorCode}`}
  bind:this={pane}
  bind:clientWidth={paneWidth}
  bind:clientHeight={paneHeight}
  onscroll={() => (scrollTop = pane.scrollTop)}
  {onkeydown}
  {onpointerdown}
>
  {#each visibleTiles as tile (tiling.prefixes[tile])}
    <Tile {shown} {tiling} {geometry} {tile} {successors} cursor={cursorCode} dropTarget={drag?.over} />
  {/each}
  <svg width={geometry.width} height={geometry.height} aria-hidden="true">
    <marker id="successor-tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
      <path d="M0 0 8 4 0 8z" />
    </marker>
    {#each arrows as d, index (index)}<path class="arrow" {d} marker-end="url(#successor-tip)" />{/each}
  </svg>
  {#if drag?.moving}
    <div class="ghost" style:left="{drag.x}px" style:top="{drag.y}px">{shown.nameOf(drag.state)}</div>
  {/if}
</div>

<style>
  .pane {
    position: relative;
    overflow: auto;
    scrollbar-gutter: stable;
    user-select: none;
    outline-offset: -2px;
  }
  .dragging,
  .dragging :global(*) {
    cursor: grabbing !important;
  }
  svg {
    position: relative;
    display: block;
    fill: var(--accent);
    pointer-events: none;
  }
  .arrow {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.4;
    opacity: 0.75;
  }
  .ghost {
    position: fixed;
    z-index: 10;
    padding: 2px 10px;
    border-radius: var(--radius);
    background: var(--accent);
    color: var(--on-accent);
    transform: translate(10px, 10px);
    pointer-events: none;
  }
</style>
