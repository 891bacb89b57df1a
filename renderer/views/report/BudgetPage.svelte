<script lang="ts">
  import { onMount } from 'svelte';
  import { counted } from '../../../core/formats/findings.ts';
  import type { Sharing } from '../../../main/service/api-templates.ts';
  import { saveCsv } from '../../export/save.ts';
  import { call } from '../../host.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { shareTable } from './budget.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const POLL_MS = 400;
  const NOTE = 'Each machine runs with its part as its budget; its saved options stay. Offers are block RAMs: cells.';

  let sharing = $state.raw<Sharing | null>(null);
  let brams = $state(4);
  const project = $derived(workbench.project.project);
  const working = $derived(sharing?.status === 'running');
  const table = $derived(sharing?.shares && shareTable(sharing.shares, workbench.project));

  async function follow(answer: Promise<Sharing | null>): Promise<void> {
    try {
      sharing = await answer;
    } catch (error) {
      sharing = null;
      workbench.notify(messageOf(error), 'error');
    }
  }
  const refresh = (): Promise<void> => follow(call('budget.status', { project }));

  onMount(() => void refresh().then(() => (brams = sharing?.brams ?? brams)));
  $effect(() => {
    if (sharing?.status !== 'running') return;
    const timer = setTimeout(refresh, POLL_MS);
    return () => clearTimeout(timer);
  });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void follow(call('budget.share', { project, brams }));
  }
</script>

<Card
  title="One budget for the project"
  note={table && NOTE}
  exports={table ? { CSV: () => saveCsv(`${workbench.project.name}.blocks`, table) } : {}}
>
  {#snippet controls()}
    <form {onsubmit}>
      <label>Block RAMs in all <input type="number" required min="1" disabled={working} bind:value={brams} /></label>
      {#if working}
        <button type="button" onclick={() => follow(call('budget.stop', { project }))}>Stop sharing</button>
      {:else}
        <button class="primary">Share and run</button>
      {/if}
    </form>
  {/snippet}
  {#if table}
    <DataTable {table} selected={workbench.source.id} onselect={(id) => workbench.openMachine(id)} />
  {:else if sharing?.status === 'running'}
    <EmptyState title="Sharing {counted(sharing.brams, 'block RAM')}…">
      <p>Each machine is searched at every budget. The runs start once all are known.</p>
      <progress aria-label="Progress of the sharing" value={sharing.fraction}></progress>
    </EmptyState>
  {:else if sharing?.failure}
    <EmptyState title="The block RAMs could not be shared"><p role="alert">{sharing.failure.message}</p></EmptyState>
  {:else}
    <EmptyState title="Spend each block RAM where it saves most">
      <p>
        This finds each machine's cells at every budget, divides the block RAMs so that the cells in all are the fewest,
        and runs each machine with its part.
      </p>
    </EmptyState>
  {/if}
</Card>

<style>
  form {
    display: flex;
    gap: 8px;
  }
  input {
    width: 70px;
    margin-left: 4px;
  }
</style>
