<!-- The head of a tab: the task that is under way, else how the shown one ended. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Activity } from '../../main/service/api-problems.ts';
  import type { Application } from '../state/application.svelte.ts';
  import { describeFailure } from '../state/notices.svelte.ts';
  import { grouped } from '../ui/text.ts';
  import type { OpenProblem, Shown } from './open-problem.svelte.ts';
  import { describeTask, STALE_HELP } from './wording.ts';

  interface Props {
    app: Application;
    open: OpenProblem;
    activity?: Activity;
    shown?: Shown;
    /** What was found. */
    children: Snippet;
  }
  const { app, open, activity, shown, children }: Props = $props();

  const place = $derived(shown?.attempt.failure?.diagnostics?.find(({ code }) => code !== 'too-large'));

  function reveal(): void {
    open.placeToShow = place;
    app.problems.tab = 'text';
  }
</script>

<section class="panel" aria-label="Outcome">
  {#if activity}
    {@const { status, task, stage, seconds } = activity}
    <div>
      <h2>{status === 'queued' ? 'Waiting for other runs' : task.way === 'comparison' ? 'Comparing' : 'Solving'}…</h2>
      <span class="muted">
        {seconds.toFixed(1)} s ·
        {stage ? `${stage.architecture}: ${stage.stage}` : describeTask(task)}{stage?.cycles
          ? `, ${grouped(stage.cycles)} cycles`
          : ''}
      </span>
    </div>
    <progress aria-label="At work"></progress>
    <button onclick={() => app.notices.attempt(() => app.problems.cancel([activity]))}>Cancel</button>
  {:else if shown}
    {@const { attempt } = shown}
    <div role="status">
      {#if attempt.failure}
        <h2>No result</h2>
        <p>{describeFailure(attempt.failure)}</p>
      {:else}{@render children()}{/if}
    </div>
    {#if attempt.status === 'cancelled'}<span class="badge">cancelled</span>{/if}
    {#if open.isStale(attempt)}<span class="badge warn" title={STALE_HELP}>stale: the text has changed</span>
    {:else if place}<button onclick={reveal}>Show in the text</button>{/if}
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    background: var(--surface-raised);
  }
  div {
    flex: 1;
    min-width: 0;
  }
  p {
    margin: 2px 0 0;
    color: var(--bad);
    white-space: pre-wrap;
  }
</style>
