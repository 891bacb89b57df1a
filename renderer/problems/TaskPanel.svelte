<!-- The options of the next task, and the attempts so far. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatSeconds } from '../../core/accelerators/compare/figure.ts';
  import { choice } from '../../core/method.ts';
  import type { Attempt } from '../../main/service/api-problems.ts';
  import { call } from '../host.ts';
  import type { Application } from '../state/application.svelte.ts';
  import VirtualList from '../ui/VirtualList.svelte';
  import { comparingTask, settingFields, SOFTWARE } from './choices.ts';
  import Fields from './Fields.svelte';
  import { laneOf, type OpenProblem } from './open-problem.svelte.ts';
  import { describeTask, headline, STALE_HELP } from './wording.ts';

  /** Of a way's options; the rest are what it assumes. */
  const LIMITS = ['route', 'timeLimit', 'cycleLimit'];

  const { app, open }: { app: Application; open: OpenProblem } = $props();

  const { methods, kind, choices } = $derived(open);
  const lane = $derived(app.problems.lane);
  const way = $derived(lane === 'comparing' ? 'comparison' : 'accelerator');
  const compared = $derived(comparingTask(choices, methods).architectures);
  const settings = $derived(settingFields(methods, lane === 'comparing' ? compared : [choices.solver]));
  const attempts = $derived(open.attempts.filter((attempt) => laneOf(attempt) === lane));
  const solver = $derived(
    choice('solver', 'Solver', 'software, or the cycle-accurate model of an accelerator', SOFTWARE, [
      { id: SOFTWARE, title: 'Software', help: 'on this computer' },
      ...methods.architectures.filter(({ kinds }) => kinds.includes(kind)),
    ]),
  );

  function include(id: string, isIn: boolean): void {
    open.choose({ leftOut: isIn ? choices.leftOut.filter((other) => other !== id) : [...choices.leftOut, id] });
  }

  const remove = ({ id }: Attempt): Promise<void> =>
    app.notices.attempt(() => call('problem.removeAttempt', { project: open.document.address.project, attempt: id }));
</script>

{#snippet ownOptions(areLimits: boolean)}
  <Fields
    fields={methods[way].filter(({ id }) => LIMITS.includes(id) === areLimits)}
    values={choices[way]}
    onchange={(values) => open.choose({ [way]: values })}
  />
{/snippet}

{#snippet hardwareOptions()}
  {@const key = lane === 'comparing' ? 'comparedSettings' : 'settings'}
  <Fields fields={settings} values={choices[key]} onchange={(values) => open.choose({ [key]: values })} />
{/snippet}

<aside aria-label="Solving">
  <section aria-label="Options">
    <div class="side-heading"><h2>{lane === 'comparing' ? 'Comparison' : 'Options'}</h2></div>
    {#if lane === 'solving'}
      <Fields
        fields={[solver]}
        values={{ solver: choices.solver }}
        onchange={(values) => open.choose({ solver: String(values.solver) })}
      />
    {/if}
    {#if lane === 'solving' && choices.solver === SOFTWARE}
      <Fields
        fields={methods.software[kind]}
        values={choices.software}
        onchange={(software) => open.choose({ software })}
      />
    {:else}
      {#if lane === 'solving'}{@render hardwareOptions()}{/if}
      {@render ownOptions(true)}
      {#if lane === 'comparing'}
        <details>
          <summary class="muted">Architectures ({compared.length} of {methods.architectures.length})</summary>
          {#each methods.architectures as { id, title, help } (id)}
            <label title="{title}: {help}">
              <input
                type="checkbox"
                checked={compared.includes(id)}
                disabled={compared.length === 1 && compared[0] === id}
                onchange={({ currentTarget }) => include(id, currentTarget.checked)}
              />
              {id}
            </label>
          {/each}
        </details>
        <details><summary class="muted">Their options</summary>{@render hardwareOptions()}</details>
      {/if}
      <details><summary class="muted">Board and assumptions</summary>{@render ownOptions(false)}</details>
    {/if}
  </section>
  <section class="attempts">
    <div class="side-heading"><h2>{lane === 'comparing' ? 'Comparisons' : 'Results'} ({attempts.length})</h2></div>
    <VirtualList items={attempts} rowHeight={42} label="Results of this problem">
      {#snippet row(attempt)}
        {@const { id, verdict, status, task, seconds } = attempt}
        <button
          class="list-row"
          aria-current={id === open.shown[lane]?.attempt.id}
          onclick={() => app.notices.attempt(() => open.show(attempt))}
        >
          <span class="fill">
            {verdict ? headline(kind, verdict) : 'No result'}
            {#if status !== 'done'}<span class="badge" class:bad={status === 'failed'}>{status}</span>{/if}
            {#if open.isStale(attempt)}<span class="badge warn" title={STALE_HELP}>stale</span>{/if}<br />
            <small class="muted">#{id} {describeTask(task)} · {formatSeconds(seconds)}</small>
          </span>
        </button>
        <button
          class="quiet muted"
          aria-label="Remove result {id}"
          title="Remove this result"
          onclick={() => remove(attempt)}
        >
          <X size={13} />
        </button>
      {/snippet}
    </VirtualList>
  </section>
</aside>

<style>
  aside {
    display: flex;
    flex: 0 0 244px;
    flex-direction: column;
    gap: 8px;
    min-width: 0;
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  .attempts {
    display: flex;
    flex: 1 0 160px;
    flex-direction: column;
    min-height: 0;
    border-top: 1px solid var(--border);
  }
  summary {
    padding: 4px 10px;
    cursor: pointer;
  }
  label {
    display: flex;
    gap: 4px;
    padding: 1px 10px 1px 20px;
  }
</style>
