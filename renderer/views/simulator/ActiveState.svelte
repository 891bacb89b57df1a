<script lang="ts">
  import { ANY_STATE, type Machine } from '../../../core/machine/machine.ts';
  import { movesOf } from './moves.ts';
  import type { Simulation } from './simulation.svelte.ts';

  const { machine, simulation }: { machine: Machine; simulation: Simulation } = $props();

  const active = $derived(simulation.present.state);
  const next = $derived(simulation.present.next);
  const moves = $derived(movesOf(machine, simulation.rowsOf(active)));
</script>

<p class="active mono" data-active-state>{active === ANY_STATE ? 'unspecified' : machine.states[active].name}</p>
<div class="moves" role="group" aria-label="Transitions">
  {#each moves as move, i (i)}
    <button
      class:taken={move.to === next}
      aria-current={move.to === next}
      title="Take this transition"
      onclick={() => simulation.take(move)}
    >
      <span class="head">
        <strong class="mono">{move.to === active ? '↻' : '→'} {machine.states[move.to].name}</strong>
        {#if move.to === next}<span class="badge">next</span>{/if}
      </span>
      <span class="condition mono muted">{move.condition}</span>
    </button>
  {/each}
</div>

<style>
  .active {
    margin: 0 0 8px;
    font-size: 16px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .moves {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  button {
    display: block;
    height: auto;
    padding: 5px 8px;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .taken {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    min-height: 20px;
  }
  .condition {
    display: block;
    font-size: 11px;
  }
</style>
