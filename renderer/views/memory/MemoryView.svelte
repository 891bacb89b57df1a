<script lang="ts">
  import { counted } from '../../../core/formats/findings.ts';
  import { saveCsv } from '../../export/save.ts';
  import { call } from '../../host.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { describeArea } from '../../ui/area.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import { download } from '../../ui/download.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import RunBadge from '../report/RunBadge.svelte';
  import Contents from './Contents.svelte';
  import { designSheets, memoryTable } from './design-sheets.ts';
  import ImageButtons from './ImageButtons.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const BUDGETS = [1, 2, 4];
  const NOTE = 'Top bit first. In a word, code0 is the next value of that register. A and D bits join other logic.';

  let wanted = $state(0);
  const { run, design } = $derived(workbench);
  const sheets = $derived(design ? designSheets(design) : []);
  const index = $derived(wanted < sheets.length ? wanted : 0);
  const busy = $derived(workbench.jobs.some(({ machine }) => machine === workbench.source.id));

  /** The run's own files, which have the images in the order of the memories. */
  async function save(id: number, ending: string): Promise<void> {
    const memory = index;
    try {
      const files = await call('run.files', { project: workbench.project.project, run: id });
      const { name, text } = files.filter((file) => file.name.endsWith(ending))[memory];
      download(name, text, 'text/plain');
    } catch (error) {
      workbench.notify(messageOf(error), 'error');
    }
  }
</script>

{#if run && design && sheets.length > 0}
  {@const table = memoryTable(design)}
  <div class="tooled-view">
    <div class="toolbar">
      <strong>{design.structure}</strong>
      <span class="fill">
        {counted(design.cost.brams ?? 0, 'block RAM')} · {describeArea(design.cost, design.options.target)} · latency
        {design.circuit.latency}
      </span>
      <RunBadge {run} />
    </div>
    <div class="page">
      <Card title="Memories" exports={{ CSV: () => saveCsv(`${workbench.source.name}.memories`, table) }}>
        <DataTable {table} selected={index} onselect={(key) => (wanted = key)} />
      </Card>
      <Contents sheet={sheets[index]} note={NOTE}>
        {#snippet actions()}<ImageButtons onsave={(ending) => save(run.id, ending)} />{/snippet}
      </Contents>
    </div>
  </div>
{:else if !run || design}
  <EmptyState title={busy ? 'Searching for a circuit' : design ? 'This design has no memory' : 'No result yet'}>
    <p>
      {#if design?.options.maxBrams}
        This run could use {counted(design.options.maxBrams, 'block RAM')}, but it is all logic.
      {/if}
      Block RAM can take the place of LUTs. Its shape and contents then appear here. Search for the fewest cells within:
    </p>
    <p>
      {#each BUDGETS as maxBrams (maxBrams)}
        <button
          disabled={busy}
          onclick={() => workbench.synthesize({ options: { maxBrams, structure: 'auto', goal: 'area' } })}
        >
          {counted(maxBrams, 'block RAM')}
        </button>
      {/each}
    </p>
  </EmptyState>
{/if}

<style>
  .page {
    display: grid;
    grid-template: fit-content(35%) minmax(0, 1fr) / minmax(0, 1fr);
    gap: 10px;
    padding: 10px;
    background: var(--bg);
  }
  p button {
    margin: 0 3px;
  }
</style>
