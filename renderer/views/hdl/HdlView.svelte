<script lang="ts">
  import { call } from '../../host.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import NoResult from '../report/NoResult.svelte';
  import FileBrowser from './FileBrowser.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const project = $derived(workbench.project.project);
  const run = $derived(workbench.run?.result && workbench.run.id);
  const name = $derived(workbench.source.name);
  const loading = $derived.by(() => {
    // The files and their top units are named after the machine.
    void name;
    return run === undefined ? undefined : call('run.files', { project, run });
  });
</script>

{#if loading}
  {#await loading}
    <EmptyState title="Writing the files">They are made from the proved circuit of run {run}.</EmptyState>
  {:then files}
    <FileBrowser {workbench} outputs={files} />
  {:catch error}
    <EmptyState title="The files could not be made">{error.message}</EmptyState>
  {/await}
{:else}
  <NoResult
    {workbench}
    promise="A run gives Verilog and VHDL, with readable RTL, test benches, and BLIF or memory images."
  />
{/if}
