<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Run, RunStatus } from '../../main/service/api.ts';
  import { call } from '../host.ts';
  import { isActive, type Application } from '../state/application.svelte.ts';
  import { describeFailure } from '../state/notices.svelte.ts';
  import type { OpenMachine } from '../state/open-machine.svelte.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import { describeCost, STALE_HELP } from './wording.ts';

  const TONES: Partial<Record<RunStatus, string>> = { failed: 'bad', interrupted: 'warn' };

  const { app, open }: { app: Application; open: OpenMachine } = $props();

  function choose(run: Run): void {
    if (run.result) return open.showRun(run.id);
    if (!run.failure) return;
    open.notify(describeFailure(run.failure), 'error');
    const place = run.failure.diagnostics?.at(0);
    if (place && !run.stale) open.reveal(place);
  }

  const remove = ({ id }: Run): Promise<void> =>
    app.notices.attempt(() => call('run.remove', { project: open.project.project, run: id }));
</script>

<VirtualList items={open.runs} rowHeight={42} label="Runs of this machine">
  {#snippet row(run)}
    <button class="list-row" aria-current={run.id === open.run?.id} onclick={() => choose(run)}>
      <span class="fill">
        {run.result ? describeCost(run.result, run.options.target) : (run.failure?.message ?? 'No result')}<br />
        <small class="muted">#{run.id}</small>
        {#if run.status !== 'done'}<span class="badge {TONES[run.status] ?? ''}">{run.status}</span>{/if}
        {#if run.stale}<span class="badge warn" title={STALE_HELP}>stale</span>{/if}
        <small class="muted">
          {run.options.target} · {run.parent ? 'explored' : run.options.goal} · {run.result?.scheme?.model ??
            run.options.encoding}
        </small>
      </span>
    </button>
    <button
      class="quiet muted"
      aria-label="Remove run {run.id}"
      title="Remove this run"
      disabled={isActive(run)}
      onclick={() => remove(run)}
    >
      <X size={13} />
    </button>
  {/snippet}
</VirtualList>
