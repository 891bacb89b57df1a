<script lang="ts" module>
  let chosen = $state('Summary');
</script>

<script lang="ts">
  import { counted } from '../../../core/formats/findings.ts';
  import { saveCsv } from '../../export/save.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import { Netlist } from '../report/netlist.ts';
  import RunBadge from '../report/RunBadge.svelte';
  import RunsPage from '../report/RunsPage.svelte';
  import Schematic from '../report/Schematic.svelte';
  import Part from '../working/Part.svelte';
  import { bindingTable, figureTable } from './tables.ts';
  import { CYCLES_NOTE } from './wording.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const design = $derived(workbench.stackDesign);
  const name = $derived(workbench.source.name);
  const pages = $derived(['Summary', ...(design?.working ?? []).map(({ title }) => title), 'Schematic', 'Runs']);
  const page = $derived(pages.includes(chosen) ? chosen : pages[0]);
  const part = $derived(design?.working.find(({ title }) => title === page));
</script>

{#snippet statements(title: string, lines: readonly string[], note?: string)}
  <Card {title} {note}>
    <ul>
      {#each lines as line (line)}<li>{line}</li>{/each}
    </ul>
  </Card>
{/snippet}

<div class="tooled-view">
  <div class="toolbar">
    {#each pages as title (title)}
      <button aria-pressed={title === page} onclick={() => (chosen = title)}>{title}</button>
    {/each}
    <span class="fill"></span>
    {#if workbench.run}<RunBadge run={workbench.run} />{/if}
  </div>
  <div class="page">
    {#if part}
      {#key part}<Part {workbench} {part} />{/key}
    {:else if page === 'Runs'}
      <RunsPage {workbench} />
    {:else if design && page === 'Schematic'}
      {#key design}<Schematic netlist={new Netlist(design.circuit, design.options.target)} {name} />{/key}
    {:else if design}
      {@const [figures, bindings, { proof }] = [figureTable(design), bindingTable(design), design]}
      <div class="summary">
        <div>
          <Card title="Figures" note={CYCLES_NOTE} exports={{ CSV: () => saveCsv(`${name}.figures`, figures) }}>
            <DataTable table={figures} />
          </Card>
          {#if bindings.rows.length > 0}<Card title="Virtual modules"><DataTable table={bindings} /></Card>{/if}
        </div>
        <div>
          {@render statements(
            'What was proved',
            proof.proved,
            `By induction over the stack, on ${counted(proof.pairs, 'pair')} of a state and a top frame.`,
          )}
          {@render statements('What was not proved', proof.notProved)}
        </div>
      </div>
    {/if}
  </div>
</div>

<style>
  .toolbar {
    gap: 4px;
  }
  .page {
    display: grid;
    position: relative;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    padding: 10px;
    background: var(--bg);
  }
  .summary {
    display: flex;
    align-items: start;
    gap: 10px;
    overflow: auto;
  }
  .summary > div {
    display: grid;
    flex: 1 1 0;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
  }
  ul {
    margin: 8px 10px;
    padding-left: 16px;
  }
  li + li {
    margin-top: 4px;
  }
</style>
