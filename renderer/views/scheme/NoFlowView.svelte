<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';

  const { workbench }: { workbench: Workbench } = $props();
</script>

<EmptyState title="A stack machine is not placed and routed here">
  <p>
    Synthesise it for a device family, export its files from the HDL view, and give them to your FPGA tools together
    with the datapath.
    {#if workbench.machine}This scheme also flattens, and a flattened design can be routed here.{/if}
  </p>
  <button onclick={() => (workbench.view = 'hdl')}>Show the HDL</button>
  {#if workbench.machine}
    <button onclick={() => workbench.synthesize({ options: { structure: 'luts' } })}>Synthesise it flattened</button>
  {/if}
</EmptyState>
