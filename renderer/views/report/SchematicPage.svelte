<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import { Netlist } from './netlist.ts';
  import Schematic from './Schematic.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const design = $derived(workbench.design);
</script>

{#if design}
  {#key design}<Schematic
      netlist={new Netlist(design.circuit, design.options.target)}
      name={workbench.source.name}
    />{/key}
{/if}
