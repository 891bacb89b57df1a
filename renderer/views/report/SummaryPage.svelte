<script lang="ts">
  import { saveCsv } from '../../export/save.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import { BASELINE_NOTE, CODE_NOTE, proofStatements, STALE_NOTE } from './statements.ts';
  import { codeTable, hasResult, optionTable, resourceTable } from './tables.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const run = $derived(workbench.run);
  const design = $derived(workbench.design);
  const name = $derived(workbench.source.name);
</script>

{#if hasResult(run)}
  {@const resources = resourceTable(run)}
  <div class="summary">
    <div class="figures">
      {#if run.stale}<p class="stale" role="status"><b>Stale.</b> {STALE_NOTE}</p>{/if}
      <Card title="Resources" note={BASELINE_NOTE} exports={{ CSV: () => saveCsv(`${name}.resources`, resources) }}>
        <DataTable table={resources} />
      </Card>
      {#if design}
        {@const { switching, switchingEstimated } = design}
        <Card title="Switching" note="State registers that toggle in an average cycle, under the input probabilities.">
          <ul><li>{switching} a cycle{switchingEstimated ? ', estimated by simulation' : ''}</li></ul>
        </Card>
        <Card title="What was proved">
          <ul>
            {#each proofStatements(design) as statement (statement)}<li>{statement}</li>{/each}
          </ul>
        </Card>
      {/if}
      <Card title="Options of this run">
        <dl>
          {#each optionTable(run).rows as { key, cells } (key)}
            <div>
              <dt class="muted">{cells[0]}</dt>
              <dd>{cells[1]}</dd>
            </div>
          {/each}
        </dl>
      </Card>
    </div>
    {#if design}
      {@const codes = codeTable(design)}
      <Card title="State codes" note={CODE_NOTE} exports={{ CSV: () => saveCsv(`${name}.codes`, codes) }}>
        <DataTable
          table={codes}
          selected={workbench.selectedState}
          onselect={(state) => (workbench.selectedState = state)}
        />
      </Card>
    {/if}
  </div>
{/if}

<style>
  .summary {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 8fr) minmax(0, 5fr);
    gap: 10px;
  }
  .figures {
    display: grid;
    grid-auto-rows: max-content;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    overflow: auto;
  }
  .stale {
    margin: 0;
    padding: 8px 10px;
    border: 1px solid var(--warn);
    border-radius: var(--radius);
    background: var(--surface);
  }
  ul {
    display: grid;
    gap: 2px;
    margin: 0;
    padding: 8px 10px 8px 26px;
  }
  dl {
    margin: 0;
    padding: 8px 10px;
    columns: 165px;
    column-gap: 24px;
  }
  dl div {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    break-inside: avoid;
    white-space: nowrap;
  }
  dd {
    margin: 0;
  }
</style>
