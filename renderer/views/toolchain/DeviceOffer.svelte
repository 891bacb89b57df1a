<script lang="ts">
  import { isDevice, TARGETS } from '../../../core/circuit/targets.ts';
  import { isActive } from '../../state/application.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';

  const DEVICES = TARGETS.filter(isDevice);

  const { workbench }: { workbench: Workbench } = $props();

  let target = $derived((DEVICES.find(({ id }) => id === workbench.options.target) ?? DEVICES[0]).id);
</script>

<div>
  <span class="muted">
    {workbench.run ? 'The shown design is for generic LUTs.' : 'There is no design yet.'}
    A toolchain needs one for a device family.
  </span>
  <select aria-label="Device family" bind:value={target}>
    {#each DEVICES as { id, title } (id)}<option value={id}>{title}</option>{/each}
  </select>
  <button
    class="primary"
    disabled={workbench.runs.some(isActive)}
    onclick={() => workbench.synthesize({ options: { target } })}
  >
    Synthesise for this family
  </button>
</div>

<style>
  div {
    display: grid;
    gap: 8px;
    padding: 10px;
  }
</style>
