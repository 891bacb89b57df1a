<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import X from '@lucide/svelte/icons/x';
  import { call } from '../host.ts';
  import type { Application } from '../state/application.svelte.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import CommandButton from './CommandButton.svelte';
  import { describeCost } from './wording.ts';

  const ROW_HEIGHT = 46;

  const { app, project }: { app: Application; project: string } = $props();

  const jobs = $derived([...app.jobs].sort((a, b) => a.id - b.id));
</script>

<div class="side-heading">
  <h2>Queue ({jobs.length})</h2>
  <CommandButton {app} id="cancel" icon={Square} />
</div>
<div class="jobs" style:height="{Math.min(jobs.length, 3) * ROW_HEIGHT}px">
  <VirtualList items={jobs} rowHeight={ROW_HEIGHT} label="Queue">
    {#snippet row({ id, machine, status, progress, options, explores })}
      {@const name = app.project?.machines.find((entry) => entry.id === machine)?.name}
      <div class="job">
        <span class="fill">{explores ? 'Exploring ' : ''}{name}</span>
        <progress aria-label="Progress of {name}" value={progress?.fraction ?? 0}></progress>
        <button
          class="quiet"
          aria-label="Cancel the run of {name}"
          title="Cancel, and keep the best so far"
          onclick={() => app.notices.attempt(() => call('run.cancel', { project, run: id }))}
        >
          <X size={14} />
        </button>
        <small class="muted">{progress?.best ? `Best: ${describeCost(progress.best, options.target)}` : status}</small>
      </div>
    {/snippet}
  </VirtualList>
</div>

<style>
  .jobs {
    display: flex;
  }
  .job {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) 80px auto;
    align-items: center;
    column-gap: 4px;
    padding: 0 6px 4px 10px;
  }
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
  small {
    grid-column: 1 / -1;
  }
</style>
