<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import { Netlist } from './netlist.ts';
  import Schematic from './Schematic.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const circuit = $derived(workbench.design?.circuit);
</script>

{#if circuit}
  {#key circuit}<Schematic netlist={new Netlist(circuit)} name={workbench.source.name} />{/key}
{/if}
