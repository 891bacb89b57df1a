<script lang="ts">
  import type { Run } from '../../../main/service/api.ts';
  import { call } from '../../host.ts';
  import { isActive } from '../../state/application.svelte.ts';
  import { coalesce } from '../../state/coalesce.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import ExploreBar, { describeExploration, explorationJob } from './ExploreBar.svelte';
  import Findings from './Findings.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  let ended = $state.raw<readonly Run[]>();
  let chosen = $state<number>();

  const project = $derived(workbench.project.project);
  const job = $derived(explorationJob(workbench));
  const shown = $derived(ended?.find(({ id }) => id === chosen) ?? ended?.at(0));
  const front = $derived(workbench.runs.filter(({ parent }) => shown && parent === shown.id).reverse());

  const load = coalesce(async () => {
    const all = await call('explore.list', { project, machine: workbench.source.id });
    ended = all.filter((run) => !isActive(run));
  });
  // The runs are replaced whenever anything in the project has changed.
  $effect(() => {
    void workbench.runs;
    // A machine that has just been removed has no list, and its view is about to close.
    queueMicrotask(() => void load().catch(() => (ended ??= [])));
  });
</script>

<div class="tooled-view">
  <ExploreBar {workbench} {shown} narrowing={['encoding', 'structure', 'mapping']} onstart={() => (chosen = undefined)}>
    <select aria-label="Exploration" bind:value={() => shown?.id, (id) => (chosen = id)}>
      {#each ended ?? [] as run (run.id)}<option value={run.id}>{describeExploration(run)}</option>{/each}
    </select>
  </ExploreBar>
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
        it also plots cells against block RAMs.
      </p>
    </EmptyState>
  {/if}
</div>
