<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import CodesGate from '../map/CodesGate.svelte';
  import Hypergraph from './Hypergraph.svelte';

  const { workbench }: { workbench: Workbench } = $props();
</script>

<CodesGate {workbench}>
  {#snippet children(machine)}<Hypergraph {workbench} {machine} />{/snippet}
</CodesGate>
