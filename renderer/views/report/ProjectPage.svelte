<script lang="ts">
  import { saveCsv } from '../../export/save.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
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
