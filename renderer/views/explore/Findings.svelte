<script lang="ts">
  import { onMount } from 'svelte';
  import type { Entry } from '../../../core/explore/explore.ts';
  import type { Run } from '../../../main/service/api.ts';
  import { saveCsv, saveSvg } from '../../export/save.ts';
  import { call } from '../../host.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import ParetoPlot from '../../ui/ParetoPlot.svelte';
  import { plotDrawing } from '../../ui/plot.ts';
  import { entryTable, frontPlot, frontTable, usesBlocks, type Against } from './tables.ts';

  const { workbench, exploration, front }: { workbench: Workbench; exploration: number; front: readonly Run[] } =
    $props();

  let entries = $state.raw<readonly Entry[]>([]);
  onMount(() => {
    call('explore.entries', { project: workbench.project.project, run: exploration }).then(
      (answer) => (entries = answer),
      (error) => workbench.notify(messageOf(error), 'error'),
    );
  });

  const name = $derived(workbench.source.name);
  const hasBlocks = $derived(usesBlocks(front));
  let against = $derived<Against>(hasBlocks ? 'brams' : 'depth');
  const plot = $derived(frontPlot(front, against));
  const methods = $derived(entryTable(entries));
  const selected = $derived(workbench.run?.id);
  const origin = $derived(front.some(({ id }) => id === selected) ? workbench.design : undefined);
  const onselect = (id: number): void => workbench.showRun(id);
</script>

<div class="findings" class:wide={hasBlocks}>
  <Card title="Front" exports={{ SVG: () => saveSvg(`${name}.front`, plotDrawing(plot, `The front of ${name}`)) }}>
    {#snippet controls()}
      {#if hasBlocks}
        <select aria-label="Plot against" bind:value={against}>
          <option value="brams">Against blocks</option>
          <option value="depth">Against depth</option>
        </select>
      {/if}
    {/snippet}
    <ParetoPlot data={plot} {selected} {onselect} />
  </Card>
  <Card
    title="Proved designs"
    note={origin
      ? `Every view shows run ${selected}. Begun from: ${origin.start}. Structure: ${origin.structure}.`
      : 'Pick a design to show it in every view.'}
    exports={{ CSV: () => saveCsv(`${name}.front`, frontTable(front)) }}
  >
    <DataTable table={frontTable(front)} {selected} {onselect} />
  </Card>
  <div class="methods">
    <Card
      title="Methods"
      note="First: before the search. Best: the smallest that the search made of it. ★ least. Only the front is proved."
      exports={{ CSV: () => saveCsv(`${name}.methods`, methods) }}
    >
      <DataTable table={methods} />
    </Card>
  </div>
</div>

<style>
  .findings {
    display: grid;
    grid-template: minmax(0, 5fr) minmax(0, 6fr) / minmax(0, 4fr) minmax(0, 3fr);
    gap: 10px;
    padding: 10px;
    background: var(--bg);
  }
  .wide {
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  }
  .methods {
    display: grid;
    grid-column: 1 / -1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
