<!-- Starts, stops and removes the open machine's explorations. -->
<script lang="ts" module>
  import type { Run } from '../../../main/service/api.ts';
  import type { Workbench } from '../../state/workbench.ts';

  /** The open machine's exploration that is queued or running. */
  export const explorationJob = ({ jobs, source }: Workbench): Run | undefined =>
    jobs.findLast(({ machine, explores }) => explores && machine === source.id);

  export const describeExploration = ({ id, options, status }: Run): string =>
    `Exploration ${id} · ${options.target} · ${options.effort} effort${status === 'done' ? '' : ` · ${status}`}`;
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { call } from '../../host.ts';
  import { STALE_HELP } from '../../shell/wording.ts';
  import { messageOf } from '../../state/notices.svelte.ts';

  interface Props {
    workbench: Workbench;
    /** The options that narrow the race unless they are automatic. */
    narrowing: readonly (keyof Run['options'])[];
    shown: Run | undefined;
    onstart?: () => void;
    /** In place of the shown exploration's name. */
    children?: Snippet;
  }
  const { workbench, narrowing, shown, onstart, children }: Props = $props();

  const job = $derived(explorationJob(workbench));
  const fixed = $derived(
    narrowing
      .map((id) => workbench.options[id])
      .filter((value) => value !== 'auto')
      .join(', '),
  );

  function start(): void {
    onstart?.();
    void workbench.explore();
  }

  function act(action: 'run.cancel' | 'run.remove', { id }: Run): void {
    const { project } = workbench.project;
    call(action, { project, run: id }).catch((error: unknown) => workbench.notify(messageOf(error), 'error'));
  }
</script>

<div class="toolbar">
  {#if job}
    <button onclick={() => act('run.cancel', job)}>Stop exploring</button>
    <progress aria-label="Progress of the exploration" value={job.progress?.fraction ?? 0}></progress>
  {:else}
    <button class="primary" onclick={start}>Start exploring</button>
  {/if}
  {#if fixed}
    <span class="badge warn" title="The options fix {fixed}. Choose Automatic to compare all.">Only {fixed}</span>
  {/if}
  {#if shown}
    <span class="fill"></span>
    {#if shown.stale}<span class="badge warn" title={STALE_HELP}>Stale</span>{/if}
    {#if children}{@render children()}{:else}<span class="muted">{describeExploration(shown)}</span>{/if}
    <button title="Remove this exploration and the runs of its front" onclick={() => act('run.remove', shown)}>
      Remove
    </button>
  {/if}
</div>

<style>
  progress {
    width: 120px;
    accent-color: var(--accent);
  }
</style>
