<script lang="ts">
  import { saveCsv, saveSvg } from '../../export/save.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import ParetoPlot from '../../ui/ParetoPlot.svelte';
  import { runDrawing } from './html-report.ts';
  import { RUN_NOTE } from './statements.ts';
  import { runPlot, runTable } from './tables.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const name = $derived(workbench.source.name);
  const runs = $derived(workbench.runs);
  const selected = $derived(workbench.run?.id);

  function show(id: number): void {
    const run = runs.find((one) => one.id === id);
    if (run?.result) workbench.showRun(id);
    else workbench.notify(run?.failure?.message ?? `Run ${id} has no result to show.`);
  }
</script>

<div>
  <Card title="Area against depth" exports={{ SVG: () => saveSvg(`${name}.plot`, runDrawing(name, runs)) }}>
    <ParetoPlot data={runPlot(runs)} {selected} onselect={show} />
  </Card>
  <Card title="Runs" note={RUN_NOTE} exports={{ CSV: () => saveCsv(`${name}.runs`, runTable(runs, 'all')) }}>
    <DataTable table={runTable(runs, 'differing')} {selected} onselect={show} />
  </Card>
</div>

<style>
  div {
    display: grid;
    grid-template: minmax(0, 1fr) fit-content(50%) / minmax(0, 1fr);
    gap: 10px;
  }
</style>
