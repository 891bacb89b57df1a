<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import RunBadge from '../report/RunBadge.svelte';
  import Part from './Part.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const OFFERS = [
    { title: 'Secode', options: { encoding: 'secode', structure: 'auto' } },
    { title: 'Evolutionary', options: { encoding: 'evolutionary', structure: 'auto' } },
    { title: 'Twofold', options: { encoding: 'auto', structure: 'twofold' } },
    { title: 'Collections', options: { encoding: 'auto', structure: 'collections' } },
    { title: 'Decomposed', options: { encoding: 'auto', structure: 'decomposed' } },
  ];

  let chosen = $state<{ run?: number; index: number }>();

  const { run, design } = $derived(workbench);
  const parts = $derived(design?.working ?? []);
  const overview = $derived(
    Math.max(
      0,
      parts.findIndex(({ kind }) => kind === 'blocks' || kind === 'progress'),
    ),
  );
  const index = $derived(chosen && chosen.run === run?.id ? chosen.index : overview);
  const busy = $derived(workbench.jobs.some(({ machine }) => machine === workbench.source.id));
</script>

{#if run && design && parts.length > 0}
  <div class="view">
    <div class="toolbar">
      <strong>Begun from: {design.start} · Structure: {design.structure}</strong>
      <RunBadge {run} />
    </div>
    <nav aria-label="Parts of the working">
      {#each parts as { title }, at (at)}
        <button aria-current={at === index} onclick={() => (chosen = { run: run.id, index: at })}>{title}</button>
      {/each}
    </nav>
    <div class="part">
      {#key parts[index]}<Part {workbench} part={parts[index]} />{/key}
    </div>
    {#if !design.options.asPublished}
      <footer class="muted">
        The search began from this, and may have changed codes and logic since. “As published” keeps them.
      </footer>
    {/if}
  </div>
{:else if !run || design}
  <EmptyState title={design ? 'This design has no working' : 'No result yet'}>
    <p>
      {#if design}It began from {design.start} codes, which have no steps to show.{/if}
      The methods of the literature show here how they reached their codes and blocks. Choose one in the options, or run one
      as published:
    </p>
    <p class="offers">
      {#each OFFERS as { title, options } (title)}
        <button disabled={busy} onclick={() => workbench.synthesize({ options: { ...options, asPublished: true } })}>
          {title}
        </button>
      {/each}
    </p>
  </EmptyState>
{/if}

<style>
  .view {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / 164px minmax(0, 1fr);
  }
  .toolbar,
  footer {
    grid-column: 1 / -1;
  }
  nav {
    overflow-y: auto;
    border-right: 1px solid var(--border);
  }
  nav button {
    display: block;
    width: 100%;
    height: auto;
    padding: 6px 10px;
    border: 0;
    border-radius: 0;
    background: none;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
    outline-offset: -2px;
  }
  nav button:hover,
  nav button[aria-current='true'] {
    background: var(--accent-soft);
  }
  nav button[aria-current='true'] {
    box-shadow: inset 3px 0 var(--accent);
  }
  .part {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    padding: 10px;
    background: var(--bg);
  }
  footer {
    padding: 4px 12px;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
  .offers {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 6px;
  }
</style>
