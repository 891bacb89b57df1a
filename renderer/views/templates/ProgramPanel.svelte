<!-- The open machine's program for a template: proved as soon as it is shown. -->
<script lang="ts">
  import { counted } from '../../../core/formats/findings.ts';
  import type { ProvedProgram } from '../../../main/service/api-templates.ts';
  import { saveCsv } from '../../export/save.ts';
  import Card from '../../ui/Card.svelte';
  import DataTable from '../../ui/DataTable.svelte';
  import { download } from '../../ui/download.ts';
  import Contents from '../memory/Contents.svelte';
  import ImageButtons from '../memory/ImageButtons.svelte';
  import { sheetOfWords } from '../memory/sheet.ts';
  import { pinTable, programCodeTable, programWarnings } from './tables.ts';

  const { program }: { program: ProvedProgram } = $props();

  let wanted = $state<string>();
  const { report, images, files } = $derived(program);
  const tables = $derived([pinTable(report), programCodeTable(report)]);
  const parts = $derived([...Object.keys(images), ...tables.map(({ title }) => title)]);
  const shown = $derived(parts.find((part) => part === wanted) ?? parts[0]);
  const table = $derived(tables.find(({ title }) => title === shown));
  const warnings = $derived(programWarnings(report));

  function save(ending: string): void {
    const file = files.find(({ name }) => name === report.name + ending);
    if (file) download(file.name, file.text, 'text/plain');
  }
</script>

<div class="program">
  <nav class="panel" aria-label="Parts of the program">
    <h3 title={report.name}>{report.name}</h3>
    <p><span class="badge good">✓ Proved on {report.template}</span></p>
    {#each parts as part (part)}
      <button class="list-row" aria-current={part === shown} onclick={() => (wanted = part)}>{part}</button>
    {/each}
    <p class="muted">Loaded in {counted(report.writes, 'write')}:</p>
    <p>
      <button aria-label="Download the load sequence as .hex" onclick={() => save('.load.hex')}>.hex</button>
      <button aria-label="Download the load sequence as .csv" onclick={() => save('.load.csv')}>.csv</button>
    </p>
  </nav>
  <div class="part">
    {#if warnings.length > 0}
      <ul class="panel" aria-label="Before you run it">
        {#each warnings as warning (warning)}<li>{warning}</li>{/each}
      </ul>
    {/if}
    {#if table}
      <Card title={table.title} exports={{ CSV: () => saveCsv(`${report.name}.${table.title}`, table) }}>
        <DataTable {table} />
      </Card>
    {:else}
      <Contents sheet={sheetOfWords(shown, images[shown])}>
        {#snippet actions()}<ImageButtons onsave={(ending) => save(`.${shown}${ending}`)} />{/snippet}
      </Contents>
    {/if}
  </div>
</div>

<style>
  .program {
    display: grid;
    grid-template: minmax(0, 1fr) / 172px minmax(0, 1fr);
    gap: 10px;
  }
  nav {
    padding: 8px 0;
    overflow: hidden auto;
  }
  h3,
  p {
    margin: 0 10px 4px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  p.muted {
    margin-top: 6px;
  }
  .list-row {
    padding-block: 2px;
  }
  .part {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  .part > :global(section) {
    flex: 1;
  }
  ul {
    flex: none;
    max-height: 64px;
    margin: 0;
    padding: 4px 10px 4px 26px;
    overflow: auto;
    border-color: var(--warn);
  }
</style>
