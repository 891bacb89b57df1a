<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Machine } from '../../../core/machine/machine.ts';
  import type { Step } from '../../../core/machine/simulate.ts';
  import { clipped } from '../../ui/text.ts';
  import { type Lane, lanesOf, type Stretch, stretchesOf } from './lanes.ts';

  interface Props {
    machine: Machine;
    steps: readonly Step[];
    cursor: number;
    cycleWidth: number;
    fault?: { cycle: number; output: string; wanted: 0 | 1 };
    onmove: (cycle: number) => void;
  }
  const { machine, steps, cursor, cycleWidth, fault, onmove }: Props = $props();

  const [NAMES, RULER, LANE, TOP, BOTTOM, LETTER] = [184, 24, 28, 6, 22, 6.8];
  const MIDDLE = (TOP + BOTTOM) / 2;

  const opened = new SvelteSet<string>();
  let scroller = $state<HTMLElement>();
  let width = $state(0);
  let height = $state(0);
  let left = $state(0);
  let top = $state(0);

  const lanes = $derived(lanesOf(machine, opened));
  // Only the cycles and lanes in sight are drawn.
  const first = $derived(Math.floor(left / cycleWidth));
  const end = $derived(Math.min(steps.length, Math.ceil((left + width - NAMES) / cycleWidth)));
  const firstLane = $derived(Math.floor(top / LANE));
  const visible = $derived(lanes.slice(firstLane, firstLane + Math.ceil(height / LANE) + 1));
  const ticks = $derived(
    Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i).filter(
      (cycle) => cycleWidth >= 40 || (cycle + 1) % (cycleWidth >= 16 ? 5 : 10) === 0,
    ),
  );
  const xOf = (cycle: number): number => NAMES + cycle * cycleWidth - left;
  const yOf = (index: number): number => RULER + (firstLane + index) * LANE - top;
  const isFaulty = (lane: Lane): boolean => lane.side === 'outputs' && lane.columns.includes(fault?.output ?? '');

  $effect(() => {
    const [start, room] = [cursor * cycleWidth, width - NAMES - cycleWidth];
    if (!scroller || room <= 0) return;
    scroller.scrollLeft = Math.min(start, Math.max(scroller.scrollLeft, start - room + 12));
    left = scroller.scrollLeft;
  });

  $effect(() => {
    if (!fault) return;
    untrack(() => {
      const bus = lanes.find((lane) => lane.isBus && isFaulty(lane));
      if (bus) opened.add(bus.key);
      const bottom = RULER + (lanes.findLastIndex(isFaulty) + 2) * LANE;
      requestAnimationFrame(() => scroller?.scrollTo({ top: bottom - height }));
    });
  });

  function outline({ start, end, value }: Stretch, lane: Lane, before?: Stretch): string {
    const [a, b] = [xOf(start), xOf(end)];
    if (value === undefined) return `M${a},${TOP}H${b}V${BOTTOM}H${a}z`;
    if (lane.shape === 'word')
      return `M${a},${MIDDLE}L${a + 3},${TOP}H${b - 3}L${b},${MIDDLE}L${b - 3},${BOTTOM}H${a + 3}z`;
    return `${before ? `M${a},${TOP}V${BOTTOM}` : ''}M${a},${value === '1' ? TOP : BOTTOM}H${b}`;
  }

  function fitted(words: string, room: number): string {
    const letters = Math.floor((room - 8) / LETTER);
    return letters < 2 && words.length > letters ? '' : clipped(words, letters);
  }

  /** After a click on the view's tab, the arrow keys should step, and not change the view. */
  function takeFocus(waveform: SVGElement): void {
    if (document.activeElement?.matches('[role=tab]:not(:focus-visible)')) waveform.focus({ preventScroll: true });
  }

  function onpointer(event: PointerEvent): void {
    const x = event.clientX - (scroller?.getBoundingClientRect().left ?? 0) - NAMES;
    if (event.buttons === 1 && x >= 0) onmove(Math.floor((x + left) / cycleWidth));
  }
</script>

<div
  class="scroller"
  bind:this={scroller}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => ({ scrollLeft: left, scrollTop: top } = currentTarget)}
>
  <div
    class="extent"
    style:width="{NAMES + steps.length * cycleWidth + 12}px"
    style:height="{RULER + lanes.length * LANE}px"
  >
    <div class="window" style:width="{width}px" style:height="{height}px">
      <svg
        {width}
        {height}
        use:takeFocus
        role="slider"
        tabindex="0"
        aria-label="Waveform cursor"
        aria-valuemin={1}
        aria-valuemax={steps.length}
        aria-valuenow={cursor + 1}
        onpointerdown={onpointer}
        onpointermove={onpointer}
      >
        <defs>
          <pattern id="unspecified" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <path class="hatch" d="M0,0V6" />
          </pattern>
        </defs>
        <rect class="cursor" x={xOf(cursor)} width={cycleWidth} {height} />
        <path class="grid" d={ticks.map((cycle) => `M${xOf(cycle + 1)},0V${height}`).join('')} />
        {#each visible as lane, index (lane.key)}
          {@const stretches = stretchesOf(lane, steps, first, end)}
          <g class={lane.side} transform="translate(0,{yOf(index)})">
            {#each stretches as stretch, i (stretch.start)}
              {@const [a, b] = [Math.max(NAMES, xOf(stretch.start)), Math.min(width, xOf(stretch.end))]}
              {#if lane.shape === 'bit' && stretch.value === '1'}
                <rect class="high" x={a} y={TOP} width={Math.max(0, b - a)} height={BOTTOM - TOP} />
              {/if}
              <path
                class="wave {lane.shape}"
                class:free={stretch.value === undefined}
                d={outline(stretch, lane, stretches[i - 1])}
              >
                <title>{stretch.value ?? 'unspecified'}</title>
              </path>
              {#if lane.shape === 'word' && stretch.value !== undefined}
                <text x={(a + b) / 2} y={MIDDLE + 4}>{fitted(stretch.value, b - a)}</text>
              {/if}
            {/each}
            {#if fault && isFaulty(lane)}
              <rect class="fault" x={xOf(fault.cycle)} y="2" width={cycleWidth} height={LANE - 4} rx="3" />
              {#if lane.shape === 'bit'}
                <path class="wrong" d="M{xOf(fault.cycle)},{fault.wanted ? BOTTOM : TOP}h{cycleWidth}" />
                <text class="verdict" x={xOf(fault.cycle + 0.5)} y={MIDDLE + 4}>
                  ✕{cycleWidth >= 56 ? ` is ${1 - fault.wanted}` : ''}
                </text>
              {/if}
            {/if}
          </g>
        {/each}
        <rect class="ruler" {width} height={RULER} />
        <rect class="cursor" x={xOf(cursor)} width={cycleWidth} height={RULER} />
        {#each ticks as cycle (cycle)}
          <text class="tick" class:present={cycle === cursor} x={xOf(cycle + 0.5)} y="16">{cycle + 1}</text>
        {/each}
        <path class="needle" d="M{xOf(cursor) + 0.5},0V{height}" />
      </svg>
      <div class="names" style:width="{NAMES}px">
        {#each visible as lane, index (lane.key)}
          {@const value = lane.value(steps[cursor]) ?? 'x'}
          <div
            class="name mono"
            class:faulty={isFaulty(lane)}
            data-lane={lane.name}
            style:top="{yOf(index)}px"
            style:height="{LANE}px"
          >
            <span class="side muted">{{ state: '', inputs: 'in', outputs: 'out' }[lane.side]}</span>
            {#if lane.isBus}
              <button
                class="mono"
                title="Show or hide the bits of {lane.name}"
                aria-expanded={opened.has(lane.key)}
                onclick={() => opened.delete(lane.key) || opened.add(lane.key)}
              >
                {lane.name}
                {opened.has(lane.key) ? '▾' : '▸'}
              </button>
            {:else}
              <span class:part={lane.isPart} title={lane.name}>{lane.name}</span>
            {/if}
            <output aria-live="off" title={value}>{value}</output>
          </div>
        {/each}
        <div class="name corner muted" style:height="{RULER}px">
          Cycle <output aria-live="off">{cursor + 1} of {steps.length}</output>
        </div>
      </div>
    </div>
  </div>
</div>

<style>
  .scroller {
    position: absolute;
    inset: 0;
    overflow: auto;
    background: var(--bg);
  }
  .extent {
    min-width: 100%;
    min-height: 100%;
  }
  .window {
    position: sticky;
    top: 0;
    left: 0;
    overflow: hidden;
  }
  svg {
    display: block;
    outline-offset: -2px;
    user-select: none;
  }
  text {
    font: 11px var(--mono);
    text-anchor: middle;
    fill: var(--text);
    pointer-events: none;
  }
  .state {
    color: var(--text-muted);
  }
  .inputs {
    color: var(--series-1);
  }
  .outputs {
    color: var(--series-3);
  }
  .wave {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
  }
  .wave.word,
  .high {
    fill: currentColor;
    fill-opacity: 0.12;
  }
  .wave.free {
    fill: url(#unspecified);
    fill-opacity: 1;
    stroke: var(--border);
    stroke-width: 1;
  }
  .hatch {
    stroke: var(--text-muted);
    stroke-width: 1.5;
  }
  .grid {
    stroke: var(--border);
    stroke-opacity: 0.6;
  }
  .cursor {
    fill: var(--accent-soft);
  }
  .needle {
    stroke: var(--accent);
  }
  .ruler {
    fill: var(--surface);
  }
  .tick {
    fill: var(--text-muted);
  }
  .tick.present {
    fill: var(--text);
    font-weight: 700;
  }
  .fault {
    fill: none;
    stroke: var(--bad);
    stroke-width: 1.5;
  }
  .wrong {
    stroke: var(--bad);
    stroke-width: 2;
    stroke-dasharray: 4 2;
  }
  .verdict {
    fill: var(--bad);
    font-weight: 700;
  }
  .names {
    position: absolute;
    inset: 0 auto 0 0;
    box-sizing: border-box;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  .name {
    position: absolute;
    inset-inline: 0;
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 8px;
    font-size: 12px;
  }
  .name > * {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .name button {
    display: block;
    flex: none;
    max-width: 110px;
    height: auto;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    box-shadow: none;
    color: inherit;
    font-size: inherit;
  }
  .side {
    flex: none;
    width: 20px;
    font-size: 10px;
  }
  .part {
    padding-left: 10px;
  }
  .faulty {
    color: var(--bad);
  }
  output {
    margin-left: auto;
    font-weight: 600;
  }
  .corner {
    top: 0;
    background: var(--surface);
  }
</style>
