<script lang="ts">
  import type { WorkingPart } from '../../../core/working.ts';
  import { saveCsv } from '../../export/save.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import PartBody from './PartBody.svelte';
  import { partTable } from './tables.ts';

  const { workbench, part }: { workbench: Workbench; part: WorkingPart } = $props();
</script>

<Card title={part.title} exports={{ CSV: () => saveCsv(`${workbench.source.name}.working`, partTable(part)) }}>
  <PartBody {part} selectedState={workbench.selectedState} />
</Card>
