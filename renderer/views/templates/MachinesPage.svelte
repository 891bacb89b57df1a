<script lang="ts">
  import type { MachineFit } from '../../../main/service/api-templates.ts';
  import { saveCsv } from '../../export/save.ts';
  import { call } from '../../host.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import type { Choices } from './choices.svelte.ts';
  import ProgramPanel from './ProgramPanel.svelte';
  import { fitTable, obstacles } from './tables.ts';

  interface Props {
    workbench: Workbench;
    name: string;
    fits: readonly MachineFit[];
    choices: Choices;
  }
  const { workbench, name, fits, choices }: Props = $props();

  const table = $derived(fitTable(fits, workbench.project.machines));
  const chosen = $derived(
    fits.find(({ machine }) => machine === (choices.machine ?? workbench.source.id)) ?? fits.at(0),
  );
  // Each survey has new fits, so a changed machine is proved anew.
  const program = new Background(
    () => (chosen?.fit?.fits ? chosen : undefined),
    ({ machine }) =>
      call('template.program', {
        project: workbench.project.project,
        name,
        machine,
        splitTransitions: choices.splitTransitions,
      }),
  );
</script>

<div class="machines">
  <Card title="What each machine needs" exports={{ CSV: () => saveCsv(`${name}.fits`, table) }}>
    {#snippet controls()}
      <label title="Let a state that reads too many inputs take several cycles. This changes the timing.">
        <input type="checkbox" bind:checked={choices.splitTransitions} /> Allow split transitions
      </label>
    {/snippet}
    <DataTable {table} selected={chosen?.machine} onselect={(id) => (choices.machine = id)} />
  </Card>
  {#if chosen && !chosen.fit?.fits}
    <EmptyState title="This machine has no program for {name}">
      {#each obstacles(chosen) as obstacle (obstacle)}<p>{obstacle}</p>{/each}
      {#if chosen.fit}<p>Size a new template with this machine among those chosen.</p>{/if}
    </EmptyState>
  {:else if program.pending}
    <EmptyState title="Compiling and proving…" />
  {:else if program.answer}
    <ProgramPanel program={program.answer} />
  {:else if program.failure}
    <EmptyState title="The program could not be made"><p role="alert">{program.failure}</p></EmptyState>
  {/if}
</div>

<style>
  .machines {
    display: grid;
    grid-template: fit-content(45%) minmax(0, 1fr) / minmax(0, 1fr);
    gap: 10px;
  }
  label {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  p {
    margin: 4px 0;
  }
</style>
