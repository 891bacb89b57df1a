<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import CodesGate from './CodesGate.svelte';
  import EncodingMap from './EncodingMap.svelte';

  const { workbench }: { workbench: Workbench } = $props();
</script>

<CodesGate {workbench}>
  {#snippet children(machine)}<EncodingMap {workbench} {machine} />{/snippet}
</CodesGate>
