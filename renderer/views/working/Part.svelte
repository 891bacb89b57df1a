<script lang="ts">
  import type { WorkingPart } from '../../../core/working.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../report/Card.svelte';
  import { saveCsv } from '../report/exports.ts';
  import BlockDiagram from './BlockDiagram.svelte';
  import ProgressChart from './ProgressChart.svelte';
  import Sets from './Sets.svelte';
  import { partTable } from './tables.ts';
  import WrappedTable from './WrappedTable.svelte';

  const { workbench, part }: { workbench: Workbench; part: WorkingPart } = $props();
</script>

<Card title={part.title} exports={{ CSV: () => saveCsv(`${workbench.source.name}.working`, partTable(part)) }}>
  {#if part.kind === 'blocks'}
    <BlockDiagram blocks={part.blocks} wires={part.wires} />
  {:else if part.kind === 'progress'}
    <ProgressChart step={part.step} series={part.series} />
  {:else if part.kind === 'sets'}
    <Sets {workbench} sets={part.sets} />
  {:else}
    <WrappedTable table={partTable(part)} />
  {/if}
</Card>
