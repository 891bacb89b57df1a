<script lang="ts">
  import { describeVector } from '../../../core/formats/condition.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import { ANY_STATE, type Machine } from '../../../core/machine/machine.ts';
  import { MOST_CYCLES, type Simulation } from './simulation.svelte.ts';

  const { machine, simulation, isStale }: { machine: Machine; simulation: Simulation; isStale: boolean } = $props();

  const { steps, trace } = $derived(simulation);
  const lost = $derived(steps.findIndex(({ next }) => next === ANY_STATE));
</script>

<div role="status">
  {#if isStale}<p class="warn">The text has errors: this is the machine as it was last readable.</p>{/if}
  {#if trace?.fault}
    <p class="bad">
      <strong>{trace.title} fails.</strong>
      In cycle {trace.inputs.length}, <span class="mono">{trace.fault.output}</span> should be {trace.fault.wanted}, but
      the circuit gives {1 - trace.fault.wanted}. The waveform shows the machine.
    </p>
  {:else if trace}
    <p>{trace.title}: {counted(trace.inputs.length, 'cycle')}.</p>
  {/if}
  {#if lost >= 0}
    <p class="warn">
      <strong>Unspecified after cycle {lost + 1}.</strong>
      State <span class="mono">{machine.states[steps[lost].state].name}</span> has no next state for
      <span class="mono">{describeVector(steps[lost].inputs, machine.inputs) || 'this cycle'}</span>, so a circuit may
      do anything from then until it is reset.
    </p>
  {/if}
  {#if steps.length >= MOST_CYCLES}<p class="warn">A run holds at most {MOST_CYCLES} cycles: reset to go on.</p>{/if}
</div>

<style>
  p {
    margin: 0;
    padding: 6px 12px;
    border-top: 1px solid var(--border);
    border-left: 3px solid var(--accent);
    background: var(--surface);
    overflow-wrap: anywhere;
  }
  .warn {
    border-left-color: var(--warn);
    color: var(--text);
  }
  .bad {
    border-left-color: var(--bad);
    color: var(--text);
  }
</style>
