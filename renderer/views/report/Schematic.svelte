<script lang="ts">
  import { onMount, tick } from 'svelte';
  import type { Signal } from '../../../core/circuit/circuit.ts';
  import { saveSvg } from '../../export/save.ts';
  import Card from '../../ui/Card.svelte';
  import { drawn, pressed, SCREEN_PALETTE } from '../../ui/screen.ts';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import type { Netlist } from './netlist.ts';
  import { backgroundShapes, partShape, schematicDrawing, wireShape } from './schematic-drawing.ts';
  import { layOutSchematic, type Part, type Wire } from './schematic-layout.ts';
  import { coneScope, criticalScope, overviewScope } from './schematic-scope.ts';
  import SignalPanel from './SignalPanel.svelte';

  const { netlist, name }: { netlist: Netlist; name: string } = $props();

  const LARGEST_FITTED = 1100;
  const PARTS_A_FRAME = 50;

  let pane = $state<ReturnType<typeof ZoomPane>>();
  let selected = $state<Signal>();
  /** A signal stands for its cone. */
  let shown = $state<'overview' | 'critical' | Signal>('overview');

  const scope = $derived(
    shown === 'overview'
      ? overviewScope(netlist)
      : shown === 'critical'
        ? criticalScope(netlist)
        : coneScope(netlist, shown),
  );
  const schematic = $derived(layOutSchematic(netlist, scope));
  /** Laying out the text of every part at once would stall the window, so each schematic fills in over some frames. */
  let drawnParts = $derived(Math.min(schematic.parts.length, PARTS_A_FRAME));
  $effect(() => {
    if (drawnParts >= schematic.parts.length) return;
    const frame = requestAnimationFrame(() => (drawnParts += PARTS_A_FRAME));
    return () => cancelAnimationFrame(frame);
  });
  /** A LUT with its cone; an input or a register with the LUTs that read it. */
  const lit = $derived.by(() => {
    if (selected === undefined) return undefined;
    return netlist.isLut(selected) ? netlist.cone([selected]) : new Set([selected, ...netlist.readers(selected)]);
  });
  const litWires = $derived(schematic.wires.filter(isLit));

  function isLit({ signal, to }: Wire): boolean {
    if (!lit || selected === undefined) return false;
    return netlist.isLut(selected) && typeof to === 'number' ? lit.has(to) : signal === selected;
  }

  function isDimmed({ signal, endpoint, memory }: Part): boolean {
    if (!lit) return false;
    if (memory) return ![...memory.address, ...memory.data.map((bit) => bit.signal)].some((pin) => pin === selected);
    return endpoint ? signal !== selected : !lit.has(signal);
  }

  function toggle(signal: Signal): void {
    selected = signal === selected ? undefined : signal;
  }

  async function show(wanted: typeof shown): Promise<void> {
    shown = wanted;
    await tick();
    pane?.fit();
  }

  async function goTo(signal: Signal): Promise<void> {
    selected = signal;
    if (netlist.isLut(signal) && !scope.luts.has(signal)) await show(signal);
    const part = schematic.parts.find((one) => one.signal === signal);
    if (part) centre(part);
  }

  function centre({ x, y, width, height }: Part): void {
    pane?.centreOn(x + width / 2, y + height / 2);
  }

  /** A drawing that could not be read if it were fitted opens at the end of its critical path. */
  onMount(() => {
    const end = schematic.parts.find(({ signal }) => signal === netlist.criticalPath.at(-2));
    if (end && Math.max(schematic.width, schematic.height) > LARGEST_FITTED) centre(end);
  });

  const exportSvg = (): void => saveSvg(`${name}.schematic`, schematicDrawing(netlist, schematic, name));
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (selected = undefined)} />

<div class="schematic">
  <Card title="Schematic" note={schematic.caption} exports={{ SVG: exportSvg }}>
    {#snippet controls()}
      <button aria-pressed={shown === 'overview'} onclick={() => show('overview')}>Network</button>
      <button aria-pressed={shown === 'critical'} disabled={!netlist.criticalEnd} onclick={() => show('critical')}>
        Critical path only
      </button>
      <button
        aria-pressed={typeof shown === 'number'}
        disabled={selected === undefined || !netlist.isLut(selected)}
        onclick={() => show(selected ?? shown)}
      >
        Cone only
      </button>
    {/snippet}
    <ZoomPane bind:this={pane} width={schematic.width} height={schematic.height} label={schematic.caption}>
      <g aria-hidden="true" class:dimmed={lit} {@attach drawn(backgroundShapes(netlist, schematic, SCREEN_PALETTE))}
      ></g>
      <g aria-hidden="true" {@attach drawn([wireShape(litWires, SCREEN_PALETTE.accent, 1.5)])}></g>
      {#each schematic.parts.slice(0, drawnParts) as part (part)}
        <g
          class="part"
          class:dimmed={isDimmed(part)}
          role="button"
          tabindex="-1"
          aria-label={part.name}
          aria-pressed={part.signal === selected && !part.endpoint}
          onclick={() => toggle(part.signal)}
          onkeydown={pressed(() => toggle(part.signal))}
          {@attach drawn([partShape(netlist, part, SCREEN_PALETTE)])}
        ></g>
      {/each}
    </ZoomPane>
  </Card>
  <SignalPanel {netlist} {selected} onselect={goTo} />
</div>

<style>
  .schematic {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 250px;
    gap: 10px;
  }
  .part {
    cursor: pointer;
    outline: none;
  }
  .dimmed {
    opacity: 0.35;
  }
  .part:hover :global(.outline) {
    stroke: var(--accent);
  }
  .part[aria-pressed='true'] :global(.outline) {
    fill: var(--accent-soft);
    stroke: var(--accent);
    stroke-width: 3;
  }
</style>
