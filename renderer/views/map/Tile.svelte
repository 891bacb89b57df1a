<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import { seriesColour } from '../../ui/screen.ts';
  import { COLUMN_LABELS, ROW_LABELS, type Geometry } from './geometry.ts';
  import { groupsAt } from './ram-codes.ts';
  import type { ShownCodes } from './shown-codes.svelte.ts';
  import { occupants, shortCode, tileTitle, type Tiling } from './tiles.ts';

  interface Props {
    shown: ShownCodes;
    tiling: Tiling;
    geometry: Geometry;
    tile: number;
    successors: readonly number[];
    cursor?: string;
    dropTarget?: string;
  }
  const { shown, tiling, geometry, tile, successors, cursor, dropTarget }: Props = $props();

  const LINE = 18;
  const prefix = $derived(tiling.prefixes[tile] ?? '');
  const cells = $derived(occupants(tiling, prefix, shown.codes));
  const corner = $derived(geometry.corner(tile));
  const lines = $derived(Math.max(1, Math.floor((geometry.cellHeight - 4) / LINE)));

  /** Those of a cell's states that there is room for; the selected one and its successors always come first. */
  function fitting(states: readonly number[]): readonly number[] {
    const rank = (state: number): number => (state === shown.selected ? 0 : successors.includes(state) ? 1 : 2);
    return states.length <= lines ? states : states.toSorted((a, b) => rank(a) - rank(b)).slice(0, lines);
  }

  const lit = $derived(shown.groups.findIndex(({ label }) => label === shown.litGroup));

  function describe(code: string, states: readonly number[], groups: readonly number[]): string {
    const within = groups.map((group) => `; ${shown.groups[group].label}`).join('');
    const names = states.map((state) => shown.nameOf(state));
    return `${shortCode(code)}: ${names.map((name) => (shown.pinned.has(name) ? `${name} (pinned)` : name)).join(', ') || 'unused'}${within}`;
  }
</script>

<div
  class="tile"
  role="rowgroup"
  style:left="{corner.x}px"
  style:top="{corner.y}px"
  style:grid-template-columns="{ROW_LABELS}px repeat({tiling.columns.length}, {geometry.cellWidth}px)"
  style:grid-template-rows="{geometry.titleHeight}px {COLUMN_LABELS}px repeat({tiling.rows.length}, {geometry.cellHeight}px)"
>
  <div class="title mono" title="Codes that begin with {prefix}" aria-hidden="true">
    {tileTitle(prefix, shown.width)}
  </div>
  <div class="row" role="row">
    <span class="label first" role="columnheader" aria-label="Row bits"></span>
    {#each tiling.columns as column (column)}<span class="label mono" role="columnheader">{column}</span>{/each}
  </div>
  {#each tiling.rows as row, y (row)}
    <div class="row" role="row">
      <span class="label first mono" role="rowheader">{row}</span>
      {#each tiling.columns as column, x (column)}
        {@const code = prefix + row + column}
        {@const states = cells[y][x]}
        {@const groups = groupsAt(shown.groups, code, states)}
        <div
          id="code-{code}"
          class="cell"
          class:unused={states.length === 0}
          class:grouped={groups.length > 0}
          class:dimmed={lit >= 0 && !groups.includes(lit)}
          style:--group={groups.length > 0 ? seriesColour(groups.includes(lit) ? lit : groups[0]) : undefined}
          class:target={code === dropTarget}
          role="gridcell"
          aria-selected={code === cursor}
          aria-label={describe(code, states, groups)}
          title={describe(code, states, groups)}
          data-code={code}
        >
          {#if groups.length > 0 && states.length < lines}
            <span class="tag mono">{groups.map((group) => shown.groups[group].tag).join(' ')}</span>
          {/if}
          {#each fitting(states) as state, line (state)}
            {@const name = shown.nameOf(state)}
            {@const cubes = shown.codes[state]}
            <span
              class="state"
              class:selected={state === shown.selected}
              class:successor={successors.includes(state)}
              class:several={shown.stored
                ? !shown.stored[state].includes(code)
                : cubes.length > 1 || cubes[0]?.includes('-')}
              class:reset={state === shown.machine.reset}
              data-state={name}
            >
              {#if shown.pinned.has(name)}<Pin size={11} />{/if}
              <span class="name">{name}</span>
              {#if line === lines - 1 && states.length > lines}<small>+{states.length - lines}</small>{/if}
            </span>
          {/each}
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  .tile {
    position: absolute;
    display: grid;
    font-size: 12px;
  }
  .row {
    display: contents;
  }
  .title {
    grid-column: 1 / -1;
    font-size: 11px;
    padding-left: 8px;
    overflow: hidden;
    font-weight: 600;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .label {
    place-self: center;
    color: var(--text-muted);
    font-size: 11px;
  }
  .first {
    grid-column: 1;
  }
  .cell {
    display: flex;
    flex-direction: column;
    justify-content: center;
    gap: 1px;
    margin: 0 -1px -1px 0;
    padding: 2px 3px;
    overflow: hidden;
    border: 1px solid var(--border);
    background: var(--surface);
  }
  .unused {
    background: repeating-linear-gradient(135deg, transparent 0 6px, var(--border) 6px 6.6px);
  }
  .grouped {
    background: color-mix(in srgb, var(--group) 24%, var(--surface));
  }
  .dimmed {
    opacity: 0.3;
  }
  .tag {
    flex: none;
    font-size: 10px;
    line-height: 12px;
  }
  .target,
  .unused[aria-selected='true'] {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  .state {
    display: flex;
    flex: 0 1 30px;
    align-items: center;
    justify-content: center;
    gap: 3px;
    min-height: 0;
    padding: 0 3px;
    border: 1px solid color-mix(in srgb, var(--text-muted) 55%, transparent);
    border-radius: var(--radius);
    background: var(--surface-raised);
    line-height: 15px;
    cursor: grab;
    touch-action: none;
  }
  .state :global(svg) {
    flex: none;
  }
  .name {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .several {
    border-style: dashed;
  }
  .reset {
    font-weight: 700;
  }
  .successor {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  .successor::before {
    content: '→';
  }
  .selected {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .selected.several {
    border-color: var(--on-accent);
  }
</style>
