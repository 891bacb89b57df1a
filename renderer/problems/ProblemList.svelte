<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import { PROBLEM_KINDS } from '../../core/formats/problem-kinds.ts';
  import CommandButton from '../shell/CommandButton.svelte';
  import type { Application } from '../state/application.svelte.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import { briefly, STALE_HELP } from './wording.ts';

  const ROW_HEIGHT = 28;

  const { app, filter }: { app: Application; filter: string } = $props();

  const { entries, activities, open } = $derived(app.problems);
  const listed = $derived(entries.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())));
</script>

<nav aria-label="SAT, covering and colouring">
  <div class="side-heading">
    <h2>Problems</h2>
    <CommandButton {app} id="new-problem" icon={Plus} />
    <CommandButton {app} id="rename-problem" icon={Pencil} />
    <CommandButton {app} id="remove-problem" icon={Trash} />
  </div>
  {#if listed.length === 0}
    <p class="muted">{entries.length > 0 ? 'No problem matches.' : 'SAT, covering and colouring.'}</p>
  {:else}
    <div class="rows" style:height="{listed.length * ROW_HEIGHT}px">
      <VirtualList items={listed} rowHeight={ROW_HEIGHT} label="Problems of the project">
        {#snippet row({ id, name, kind, latest })}
          {@const activity = activities.find(({ problem }) => problem === id)}
          <button
            class="list-row"
            title="{name} ({PROBLEM_KINDS[kind].title.toLowerCase()})"
            aria-current={open?.document.source.id === id}
            onclick={() => app.notices.attempt(() => app.openProblem(id))}
          >
            <span class="fill">{name}</span>
            {#if activity}<span class="badge">{activity.status}</span>
            {:else if latest?.stale}<span class="badge warn" title={STALE_HELP}>stale</span>
            {:else if latest?.verdict}<small class="muted">{briefly(kind, latest.verdict)}</small>{/if}
          </button>
        {/snippet}
      </VirtualList>
    </div>
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    min-height: 66px;
    padding-bottom: 4px;
    border-top: 1px solid var(--border);
  }
  .rows {
    display: flex;
    min-height: 0;
  }
  p {
    margin: 0 10px 6px;
  }
</style>
