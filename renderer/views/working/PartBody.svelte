<script lang="ts">
  import type { WorkingPart } from '../../../core/working.ts';
  import BlockDiagram from './BlockDiagram.svelte';
  import ProgressChart from './ProgressChart.svelte';
  import Sets from './Sets.svelte';
  import { partTable } from './tables.ts';
  import WrappedTable from './WrappedTable.svelte';

  const { part, selectedState }: { part: WorkingPart; selectedState?: string } = $props();
</script>

{#if part.kind === 'blocks'}
  <BlockDiagram blocks={part.blocks} wires={part.wires} />
{:else if part.kind === 'progress'}
  <ProgressChart step={part.step} series={part.series} />
{:else if part.kind === 'sets'}
  <Sets sets={part.sets} {selectedState} />
{:else}
  <WrappedTable table={partTable(part)} />
{/if}
