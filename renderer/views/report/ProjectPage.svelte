<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import Card from './Card.svelte';
  import DataTable from './DataTable.svelte';
  import { saveCsv } from './exports.ts';
  import { PROJECT_NOTE } from './statements.ts';
  import { projectTable } from './tables.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const table = $derived(projectTable(workbench.project));
</script>

<Card
  title="Project totals"
  note={PROJECT_NOTE}
  exports={{ CSV: () => saveCsv(`${workbench.project.name}.totals`, table) }}
>
  <DataTable {table} selected={workbench.source.id} onselect={(id) => workbench.openMachine(id)} />
</Card>
