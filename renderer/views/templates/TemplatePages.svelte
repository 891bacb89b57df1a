<script lang="ts">
  import { counted } from '../../../core/formats/findings.ts';
  import { call } from '../../host.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { describeArea } from '../../ui/area.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import type { Choices } from './choices.svelte.ts';
  import CircuitPage from './CircuitPage.svelte';
  import MachinesPage from './MachinesPage.svelte';

  const { workbench, name, choices }: { workbench: Workbench; name: string; choices: Choices } = $props();

  const PAGES = ['Machines', 'Circuit'] as const;

  let exporting = $state<'asking' | 'writing'>();
  let preload = $state<number>();

  const { project, machines } = $derived(workbench.project);
  const { unspecified, marking } = $derived(workbench.options);
  const request = $derived({ project, name, splitTransitions: choices.splitTransitions });
  /** A text, so that the progress of a run, which also changes the project, asks nothing anew. */
  const question = $derived(
    JSON.stringify([request, unspecified, marking, machines.map((one) => [one.id, one.name, one.revision])]),
  );
  const survey = new Background(
    () => question,
    () => call('template.survey', request),
  );
  const fitting = $derived(
    machines.filter(({ id }) => survey.answer?.machines.some(({ machine, fit }) => machine === id && fit?.fits)),
  );

  async function exportAll(): Promise<void> {
    exporting = 'writing';
    try {
      const folder = (await workbench.choosePaths('export-folder')).at(0);
      if (folder === undefined) return;
      const ids = fitting.map(({ id }) => id);
      const first = ids.find((id) => id === preload);
      const { files } = await call('template.export', { ...request, machines: ids, preload: first, folder });
      workbench.notify(`Wrote ${counted(files, 'file')} to ${folder}.`);
    } catch (error) {
      workbench.notify(messageOf(error), 'error');
    } finally {
      exporting = undefined;
    }
  }
</script>

{#if survey.answer}
  {@const { report } = survey.answer}
  <div class="pages" aria-busy={survey.pending}>
    <div class="bar">
      {#each PAGES as page (page)}
        <button aria-pressed={page === choices.page} onclick={() => (choices.page = page)}>{page}</button>
      {/each}
      <span class="fill">
        <b>{report.kind}</b> on {report.target} · {describeArea(report, report.target)} ·
        {counted(report.brams ?? 0, 'block RAM')} · latency {report.latency}
      </span>
      <button disabled={survey.pending || exporting === 'writing'} onclick={() => (exporting = 'asking')}>
        {exporting === 'writing' ? 'Exporting…' : 'Export all…'}
      </button>
    </div>
    {#if choices.page === 'Machines'}
      <MachinesPage {workbench} {name} {choices} fits={survey.answer.machines} />
    {:else}
      <CircuitPage survey={survey.answer} />
    {/if}
  </div>
{:else if survey.failure}
  <EmptyState title="The template could not be read"><p role="alert">{survey.failure}</p></EmptyState>
{:else}
  <EmptyState title="Fitting the machines…" />
{/if}

{#if exporting === 'asking'}
  <Dialog title="Export {name}" onclose={() => (exporting = undefined)}>
    <p>
      This writes the template's file, its Verilog and VHDL and their benches. For each machine that fits ({fitting.length}
      of {survey.answer?.machines.length}) it adds the proved images and load sequence.
    </p>
    <label>
      At power-up it runs
      <select bind:value={preload}>
        <option value={undefined}>Nothing</option>
        {#each fitting as machine (machine.id)}<option value={machine.id}>{machine.name}</option>{/each}
      </select>
    </label>
    <div class="dialog-buttons">
      <button onclick={() => (exporting = undefined)}>Cancel</button>
      <button class="primary" onclick={exportAll}>Choose a folder…</button>
    </div>
  </Dialog>
{/if}

<style>
  .pages {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 8px;
    padding: 8px 10px 10px;
    background: var(--bg);
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .fill {
    margin-left: 8px;
  }
  p,
  select {
    max-width: 440px;
  }
</style>
