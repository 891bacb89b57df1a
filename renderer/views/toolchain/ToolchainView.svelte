<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import RunBadge from '../report/RunBadge.svelte';
  import Chart from './Chart.svelte';
  import { compare, isUnfinished } from './comparison.ts';
  import DeviceOffer from './DeviceOffer.svelte';
  import FlowForm from './FlowForm.svelte';
  import FlowList from './FlowList.svelte';
  import { flowsOf } from './flows.svelte.ts';
  import Log from './Log.svelte';
  import Outcome from './Outcome.svelte';
  import ReportDrop from './ReportDrop.svelte';
  import ToolsPage from './ToolsPage.svelte';

  const { workbench }: { workbench: Workbench } = $props();
  // svelte-ignore state_referenced_locally (a view is made anew for each machine)
  const flows = flowsOf(workbench);
  void flows.findTools();

  let page = $state('Runs');

  const run = $derived(flows.toolchain && workbench.run);
  const shown = $derived(flows.shown);

  // The project is replaced whenever anything in it has changed.
  $effect(() => void (workbench.project && flows.refresh()));
</script>

<div class="view">
  <div class="toolbar">
    {#each ['Runs', 'Tools'] as title (title)}
      <button aria-pressed={page === title} onclick={() => (page = title)}>{title}</button>
    {/each}
    <span class="fill"></span>
    {#if workbench.run}<RunBadge run={workbench.run} />{/if}
  </div>
  {#if page === 'Tools'}
    <ToolsPage {flows} />
  {:else if flows.tools}
    <div class="columns">
      <div class="column controls">
        {#if run}
          <FlowForm {flows} run={run.id} />
          <ReportDrop {flows} run={run.id} />
        {:else}
          <DeviceOffer {workbench} />
        {/if}
        <div class="column list"><FlowList {flows} {workbench} /></div>
      </div>
      <div class="column">
        {#if run?.result}
          <section class="charts" aria-label="Estimate against routed result">
            {#each compare(run.result, shown, flows.runs) as measure (measure.title)}<Chart
                {measure}
                hasTextbook={flows.hasTextbook}
              />{/each}
          </section>
        {/if}
        {#if shown}
          <Outcome {flows} run={shown} />
          {#each shown.options.reports ? [] : [shown] as one (one.id)}
            <Log project={flows.project} run={one.id} live={isUnfinished(one)} name={workbench.source.name} />
          {/each}
        {:else}
          <EmptyState title="Not placed and routed yet">
            A toolchain shows what the circuit takes on a real part and how fast it runs{flows.hasTextbook
              ? ', beside the textbook version of the same machine'
              : ''}.
          </EmptyState>
        {/if}
      </div>
    </div>
  {/if}
</div>

<style>
  .view,
  .column {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow-y: auto;
  }
  .view {
    height: 100%;
  }
  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .controls {
    flex: 0 0 280px;
    border-right: 1px solid var(--border);
  }
  .list {
    flex: 1 0 130px;
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
    gap: 10px 24px;
    padding: 10px;
    border-bottom: 1px solid var(--border);
  }
</style>
