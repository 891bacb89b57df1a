<script lang="ts">
  import type { TemplateSurvey } from '../../../main/service/api-templates.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import BlockDiagram from '../working/BlockDiagram.svelte';
  import { bankTable } from './tables.ts';

  const { survey }: { survey: TemplateSurvey } = $props();

  const { report, working } = $derived(survey);
  const diagram = $derived(working.find((part) => part.kind === 'blocks'));
  const figures = $derived(
    Object.entries({
      Inputs: report.sizes.inputs,
      Outputs: report.sizes.outputs,
      Selectors: report.sizes.selectors,
      'Code bits': report.sizes.codeBits,
      'Program bits': report.programBits,
      'Writes to load': report.writePort.writes,
      'waddr bits': report.writePort.addressBits,
      'wdata bits': report.writePort.dataBits,
      LUTs: report.luts,
      Registers: report.ffs,
      'Block RAMs': report.brams ?? 0,
      Depth: report.depth,
      Latency: report.latency,
    }),
  );
</script>

<div class="circuit">
  <Card title="Block diagram" note="Each memory is shown with both its banks.">
    {#if diagram}<BlockDiagram blocks={diagram.blocks} wires={diagram.wires} />{/if}
  </Card>
  <div class="figures">
    <Card title="Sizes and cost">
      <dl>
        {#each figures as [title, value] (title)}
          <div>
            <dt class="muted">{title}</dt>
            <dd>{value}</dd>
          </div>
        {/each}
      </dl>
    </Card>
    <Card title="Memories of one bank" note="A word is written at its memory's base plus its number.">
      <DataTable table={bankTable(report)} />
    </Card>
  </div>
</div>

<style>
  .circuit {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 340px;
    gap: 10px;
  }
  .figures {
    display: grid;
    grid-template: max-content minmax(0, 1fr) / minmax(0, 1fr);
    gap: 10px;
  }
  dl {
    margin: 0;
    padding: 8px 10px;
    columns: 2;
    column-gap: 24px;
  }
  dl div {
    display: flex;
    justify-content: space-between;
  }
  dd {
    margin: 0;
  }
</style>
