<script lang="ts" module>
  import { PAGES } from './pages.ts';

  /** It outlasts the view, so that machines can be compared page by page. */
  let page = $state.raw(PAGES[0]);
</script>

<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import { download } from '../../ui/download.ts';
  import { htmlReport } from './html-report.ts';
  import NoResult from './NoResult.svelte';
  import RunBadge from './RunBadge.svelte';
  import { hasResult } from './tables.ts';

  const { workbench }: { workbench: Workbench } = $props();

  function exportHtml(): void {
    const { source, run, design, runs, project } = workbench;
    if (!hasResult(run) || !design) return;
    const { name } = source;
    download(`${name}.report.html`, htmlReport({ name, run, design, runs, project }), 'text/html');
  }
</script>

<div class="report">
  <div class="toolbar">
    <div class="pages" role="group" aria-label="Pages of the report">
      {#each PAGES as one (one.title)}
        <button aria-pressed={one === page} onclick={() => (page = one)}>{one.title}</button>
      {/each}
    </div>
    {#if workbench.run}<RunBadge run={workbench.run} />{/if}
    <button disabled={!workbench.design} aria-label="Export HTML report" onclick={exportHtml}>Export HTML</button>
  </div>
  <div class="page">
    {#if page.needsResult && !hasResult(workbench.run)}
      <NoResult {workbench} promise="A run gives this machine's LUTs, registers and depth, and its schematic." />
    {:else}
      <page.component {workbench} />
    {/if}
  </div>
</div>

<style>
  .report {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }
  .pages {
    display: flex;
    flex: 1;
    gap: 4px;
  }
  .page {
    position: relative;
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
    padding: 10px;
    background: var(--bg);
  }
</style>
