<script lang="ts">
  import type { Run } from '../../../main/service/api.ts';
  import { call } from '../../host.ts';
  import { STALE_HELP } from '../../shell/wording.ts';
  import { coalesce } from '../../state/coalesce.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Findings from './Findings.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const METHOD_OPTIONS = ['encoding', 'structure', 'mapping'] as const;

  let ended = $state.raw<readonly Run[]>();
  let chosen = $state<number>();

  const project = $derived(workbench.project.project);
  const job = $derived(workbench.jobs.findLast(({ machine, explores }) => explores && machine === workbench.source.id));
  const shown = $derived(ended?.find(({ id }) => id === chosen) ?? ended?.at(0));
  const front = $derived(workbench.runs.filter(({ parent }) => shown && parent === shown.id).reverse());
  const fixed = $derived(METHOD_OPTIONS.map((id) => workbench.options[id]).filter((value) => value !== 'auto'));

  const complain = (error: unknown): void => workbench.notify(messageOf(error), 'error');
  const load = coalesce(async () => {
    const all = await call('explore.list', { project, machine: workbench.source.id });
    ended = all.filter(({ status }) => status !== 'queued' && status !== 'running');
  });
  // The runs are replaced whenever anything in the project has changed.
  $effect(() => {
    void workbench.runs;
    // A machine that has just been removed has no list, and its view is about to close.
    queueMicrotask(() => void load().catch(() => (ended ??= [])));
  });

  function start(): void {
    chosen = undefined;
    void workbench.explore();
  }
</script>

<div class="view">
  <div class="toolbar">
    {#if job}
      <button onclick={() => call('run.cancel', { project, run: job.id }).catch(complain)}>Stop exploring</button>
      <progress aria-label="Progress of the exploration" value={job.progress?.fraction ?? 0}></progress>
    {:else}
      <button class="primary" onclick={start}>Start exploring</button>
    {/if}
    {#if fixed.length > 0}
      <span class="badge warn" title="The options fix {fixed.join(', ')}. Choose Automatic to compare all methods.">
        Only {fixed.join(', ')}
      </span>
    {/if}
    {#if shown}
      <span class="gap"></span>
      {#if shown.stale}<span class="badge warn" title={STALE_HELP}>Stale</span>{/if}
      <select aria-label="Exploration" bind:value={() => shown?.id, (id) => (chosen = id)}>
        {#each ended ?? [] as { id, options, status } (id)}
          <option value={id}>
            Exploration {id} · {options.target} · {options.effort} effort{status === 'done' ? '' : ` · ${status}`}
          </option>
        {/each}
      </select>
      <button
        title="Remove this exploration and the runs of its front"
        onclick={() => call('run.remove', { project, run: shown.id }).catch(complain)}
      >
        Remove
      </button>
    {/if}
  </div>
  {#if shown && (front.length > 0 || shown.status === 'done')}
    {#key shown.id}<Findings {workbench} exploration={shown.id} {front} />{/key}
  {:else if job}
    <EmptyState title="Exploring…">
      <p>The methods are racing. If you stop them, the best designs so far are proved and kept.</p>
    </EmptyState>
  {:else if shown}
    <EmptyState title="This exploration has no designs">
      <p>{shown.failure?.message ?? `It was ${shown.status}.`}</p>
    </EmptyState>
  {:else if ended}
    <EmptyState title="Compare every method">
      <p>
        An exploration races the encodings and structures on this machine, for the target and effort in the options. It
        gives the smallest proved design at each depth, and shows how each method fared. If the options allow block RAM,
        it also plots LUTs against blocks.
      </p>
    </EmptyState>
  {/if}
</div>

<style>
  .view {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  .toolbar {
    flex-wrap: wrap;
  }
  progress {
    width: 120px;
    accent-color: var(--accent);
  }
  .gap {
    flex: 1;
  }
</style>
