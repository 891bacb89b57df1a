<script lang="ts">
  import type { Workbench } from '../../state/workbench.ts';
  import VirtualList from '../../ui/VirtualList.svelte';

  const ROW_HEIGHT = 42;
  const TONES = { error: 'bad', warning: 'warn', note: '' };

  const { workbench }: { workbench: Workbench } = $props();

  const count = $derived(workbench.diagnostics.length);
</script>

<section aria-label="Findings">
  <div class="side-heading">
    <h2>{count > 0 ? `Findings (${count})` : workbench.machine || workbench.scheme ? 'No findings' : 'Checking'}</h2>
  </div>
  <div class="rows" style:height="{Math.min(count, 2.5) * ROW_HEIGHT}px">
    <VirtualList items={workbench.diagnostics} rowHeight={ROW_HEIGHT} label="Findings">
      {#snippet row({ severity, message, mend, file, line, column })}
        <button
          class="list-row"
          title={[message, mend].join('\n')}
          onclick={() => workbench.reveal({ file, line, column })}
        >
          <span class="badge {TONES[severity]}">{severity}</span>
          <span class="fill">
            {message}{#if mend}<br /><small class="muted">Fix: {mend}</small>{/if}
          </span>
          <span class="mono muted">{file === workbench.file ? '' : `${file}:`}{line}:{column}</span>
        </button>
      {/snippet}
    </VirtualList>
  </div>
</section>

<style>
  section {
    border-top: 1px solid var(--border);
  }
  .rows {
    display: flex;
  }
</style>
