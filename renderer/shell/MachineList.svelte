<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import ProblemList from '../problems/ProblemList.svelte';
  import type { Application } from '../state/application.svelte.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import CommandButton from './CommandButton.svelte';
  import { describeCost, describeSize, STALE_HELP } from './wording.ts';

  const { app }: { app: Application } = $props();

  let filter = $state('');
  const machines = $derived(
    app.project?.machines.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())) ?? [],
  );
</script>

<div class="side">
  <nav aria-label="Machines">
    <div class="side-heading">
      <h2>Machines</h2>
      <CommandButton {app} id="new-machine" icon={Plus} />
      <CommandButton {app} id="rename" icon={Pencil} />
      <CommandButton {app} id="history" icon={History} />
      <CommandButton {app} id="remove" icon={Trash} />
    </div>
    <input type="search" aria-label="Filter machines" placeholder="Filter" bind:value={filter} />
    {#if machines.length === 0}<p class="muted">{filter ? 'No name matches.' : 'No machines yet.'}</p>{/if}
    <VirtualList items={machines} rowHeight={28} label="Machines">
      {#snippet row({ id, name, latest })}
        {@const job = app.jobs.find(({ machine }) => machine === id)}
        <button
          class="list-row"
          title={name}
          aria-current={app.open?.source.id === id}
          onclick={() => app.notices.attempt(() => app.openMachine(id))}
        >
          <span class="fill">{name}</span>
          {#if job}<span class="badge">{job.status}</span>
          {:else if latest?.result}
            {#if latest.stale}<span class="badge warn" title={STALE_HELP}>stale</span>{/if}
            <small class="muted" title={describeCost(latest.result, latest.options.target)}>
              {describeSize(latest.result, latest.options.target)}
            </small>
          {/if}
        </button>
      {/snippet}
    </VirtualList>
  </nav>
  <ProblemList {app} {filter} />
</div>

<style>
  nav {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .side {
    display: grid;
    flex: 0 0 204px;
    grid-template: minmax(0, 1fr) fit-content(55%) / minmax(0, 1fr);
    min-width: 0;
    border-right: 1px solid var(--border);
  }
  input,
  p {
    margin: 0 10px 6px;
  }
</style>
