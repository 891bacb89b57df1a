<script lang="ts">
  import type { ModelEntry, Run } from '../../../main/service/api.ts';
  import { saveCsv, saveSvg } from '../../export/save.ts';
  import { call } from '../../host.ts';
  import { isActive } from '../../state/application.svelte.ts';
  import { coalesce } from '../../state/coalesce.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import ParetoPlot from '../../ui/ParetoPlot.svelte';
  import { plotDrawing } from '../../ui/plot.ts';
  import ExploreBar, { explorationJob } from '../explore/ExploreBar.svelte';
  import { modelPlot, modelTable } from './tables.ts';
  import { CYCLES_NOTE } from './wording.ts';

  const { workbench }: { workbench: Workbench } = $props();

  /** The latest exploration that has ended. */
  let latest = $state.raw<{ run?: Run; entries: readonly ModelEntry[] }>();

  const { project } = $derived(workbench.project);
  const { id: machine, name } = $derived(workbench.source);
  const job = $derived(explorationJob(workbench));
  const entries = $derived(latest?.entries ?? []);
  const runs = $derived(entries.map(runOf));
  const selected = $derived(runs.findIndex((run) => run && run.id === workbench.run?.id));

  function runOf({ model, marking }: ModelEntry): Run | undefined {
    return workbench.runs.find(
      ({ parent, result }) =>
        parent === latest?.run?.id && result?.scheme?.model === model && result.scheme.marking === marking,
    );
  }

  const load = coalesce(async () => {
    const run = (await call('explore.list', { project, machine })).find((one) => !isActive(one));
    latest = { run, entries: run ? await call('explore.models', { project, run: run.id }) : [] };
  });
  // The runs are replaced whenever anything in the project has changed. A removed machine has no list.
  $effect(() => void (workbench.runs && queueMicrotask(() => void load().catch(() => (latest ??= { entries: [] })))));

  function choose(entry: number): void {
    const run = runs[entry];
    if (run) workbench.showRun(run.id);
    else
      workbench.notify(
        entries[entry].declined ?? 'Only the front is kept. Choose this model in the options to build it.',
      );
  }
</script>

<div class="tooled-view">
  <ExploreBar {workbench} shown={latest?.run} narrowing={['structure', 'marking']} />
  {#if latest?.run && entries.length > 0}
    {@const [plot, table] = [modelPlot(entries, latest.run.options.target), modelTable(entries)]}
    <div class="findings">
      <Card
        title="Cells against cycles"
        exports={{ SVG: () => saveSvg(`${name}.models`, plotDrawing(plot, `The models of ${name}`)) }}
      >
        <ParetoPlot data={plot} {selected} onselect={choose} />
      </Card>
      <Card title="Models" note="★ least. {CYCLES_NOTE}" exports={{ CSV: () => saveCsv(`${name}.models`, table) }}>
        <DataTable {table} {selected} onselect={choose} />
      </Card>
    </div>
  {:else if job}
    <EmptyState title="Exploring…">Each model is built and proved under both markings.</EmptyState>
  {:else if latest?.run?.failure}
    <EmptyState title="The exploration failed">{latest.run.failure.message}</EmptyState>
  {:else if latest}
    <EmptyState title="Compare the models">
      An exploration builds the three stack machines and the flattened scheme, under Moore and Mealy marking, and
      compares them by cells and by cycles.
    </EmptyState>
  {/if}
</div>

<style>
  .findings {
    display: grid;
    grid-template: minmax(180px, 1fr) minmax(0, auto) / minmax(0, 1fr);
    gap: 10px;
    padding: 10px;
    background: var(--bg);
  }
</style>
