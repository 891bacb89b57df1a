<!-- The selected signal and the critical path as text; through it the keyboard reaches every LUT. -->
<script lang="ts">
  import type { Signal } from '../../../core/circuit/circuit.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import Card from '../../ui/Card.svelte';
  import type { Netlist } from './netlist.ts';

  interface Props {
    netlist: Netlist;
    selected: Signal | undefined;
    onselect: (signal: Signal) => void;
  }
  const { netlist, selected, onselect }: Props = $props();

  const MOST_LINKS = 60;

  function find({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    const name = field.value.trim();
    if (name === '') return;
    const signal = netlist.names.includes(name)
      ? netlist.names.indexOf(name)
      : netlist.endpoints.find((endpoint) => endpoint.name === name)?.driver;
    if (signal !== undefined) return onselect(signal);
    field.setCustomValidity('No LUT, port or register has this name.');
    field.reportValidity();
  }
</script>

{#snippet links(signals: readonly Signal[], ends: readonly string[] = [])}
  <div class="links mono">
    {#each signals.slice(0, MOST_LINKS) as signal, i (i)}
      <button aria-pressed={signal === selected} onclick={() => onselect(signal)}>{netlist.names[signal]}</button>
    {/each}
    {#if signals.length > MOST_LINKS}<span class="muted">and {signals.length - MOST_LINKS} more</span>{/if}
    {#each ends as end, i (i)}<span>{end}</span>{/each}
  </div>
{/snippet}

<Card title="Signals">
  <div class="details">
    <input
      type="search"
      aria-label="Find a signal"
      placeholder="Find a LUT, port or register"
      oninput={({ currentTarget }) => currentTarget.setCustomValidity('')}
      onkeydown={(event) => event.key === 'Enter' && find(event)}
    />
    {#if selected === undefined}
      <p class="muted">
        {netlist.criticalEnd ? 'Select a LUT to see its cone and its function.' : 'This circuit needs no LUT.'}
      </p>
    {:else}
      {@const ends = netlist.endpoints.filter(({ driver }) => driver === selected).map(({ name }) => name)}
      {@const readers = netlist.readers(selected)}
      {#if netlist.isLut(selected)}
        {@const cone = [...netlist.cone([selected])].filter((signal) => netlist.isLut(signal))}
        <h4>Level {netlist.levels[selected]}, with {counted(cone.length, 'LUT')} in its cone</h4>
        <output class="mono" aria-label="Function">
          <b>{netlist.names[selected]}</b> = {netlist.formula(selected)}
        </output>
        <p class="mono muted">INIT {netlist.init(selected)}</p>
        <h4>Reads, from the lowest address bit</h4>
        {@render links(netlist.fanins(selected))}
      {:else}
        <p class="mono"><b>{netlist.names[selected]}</b></p>
      {/if}
      <h4>{readers.length + ends.length > 0 ? 'Drives' : 'Drives nothing'}</h4>
      {@render links(readers, ends)}
    {/if}
    {#if netlist.criticalEnd}
      <h4>Critical path, {counted(netlist.criticalPath.length - 1, 'level')}</h4>
      {@render links(netlist.criticalPath, [netlist.criticalEnd.name])}
    {/if}
  </div>
</Card>

<style>
  .details {
    padding: 10px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  input {
    width: 100%;
  }
  h4 {
    margin: 12px 0 4px;
    font-size: 0.92em;
  }
  p {
    margin: 8px 0 0;
  }
  output {
    display: block;
    padding: 6px 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--bg);
  }
  .links {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
  }
  button {
    height: auto;
    min-height: 0;
    padding: 1px 6px;
    font: inherit;
    white-space: normal;
  }
</style>
