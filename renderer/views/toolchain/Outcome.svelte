<!-- What a run gave: its figures and how to read them, or its fault. -->
<script lang="ts">
  import type { FlowRun } from '../../../main/service/api.ts';
  import { describeFailure } from '../../state/notices.svelte.ts';
  import type { Flows } from './flows.svelte.ts';
  import { describeFigures, describeRun, UNFINISHED } from './wording.ts';

  const { flows, run }: { flows: Flows; run: FlowRun } = $props();

  const { result, failure } = $derived(run);
  const fault = $derived(failure?.fault ?? result?.timingFault);
  const notes = $derived([
    ...(run.options.reports ? ['Read from reports; nothing shows that they are of this design.'] : []),
    ...(run.options.pinsFile ? [`Pins from ${run.options.pinsFile}.`] : []),
    ...new Set([...(result?.wrapper ? [result.wrapper.how] : []), ...(result?.notes ?? [])]),
  ]);
</script>

<section aria-label="Outcome">
  <header>
    <h3>{describeRun(run)}</h3>
    {#if result?.reproved}
      <span class="badge good" title="Yosys read the device netlist, and it was proved again">✓ Proved again</span>
    {/if}
    {#if result?.bitstream}<button onclick={() => flows.saveBitstream(run.id)}>Save bitstream</button>{/if}
  </header>
  {#if result}<p>{describeFigures(result.figures)}</p>{/if}
  {#if UNFINISHED[run.status]}<p class="muted" role="status">{UNFINISHED[run.status]}</p>{/if}
  {#if fault ?? failure}
    <div class="panel" role="alert">
      {#if fault}
        <strong>{fault.message}</strong>
        {#if fault.lines.length > 0}<pre>{fault.lines.join('\n')}</pre>{/if}
        <p>Fix: {fault.fix}.</p>
      {:else if failure}
        <pre>{describeFailure(failure)}</pre>
      {/if}
    </div>
  {/if}
  {#each notes as note, index (index)}<small class="muted">{note}</small>{/each}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 6px 10px 10px;
    border-bottom: 1px solid var(--border);
  }
  header {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 26px;
  }
  h3 {
    flex: 1;
    overflow-wrap: anywhere;
  }
  p {
    margin: 0;
  }
  .panel {
    border-color: var(--bad);
  }
  strong {
    color: var(--bad);
  }
  pre {
    margin: 4px 0;
    font-size: 11px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
