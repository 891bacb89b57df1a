<!-- The diagnostics below an editor. -->
<script lang="ts">
  import type { Diagnostic } from '../../core/formats/diagnostic.ts';
  import VirtualList from './VirtualList.svelte';

  const ROW_HEIGHT = 42;
  const TONES = { error: 'bad', warning: 'warn', note: '' };

  interface Props {
    diagnostics: readonly Diagnostic[];
    /** Whether the text has been read, so that no findings mean a sound text. */
    isChecked: boolean;
    /** The name that places in the edited text carry. If it is given, those in other files name theirs. */
    ownFile?: string;
    onreveal: (place: Pick<Diagnostic, 'file' | 'line' | 'column'>) => void;
  }
  const { diagnostics, isChecked, ownFile, onreveal }: Props = $props();

  const count = $derived(diagnostics.length);
</script>

<section aria-label="Findings">
  <div class="side-heading">
    <h2>{count > 0 ? `Findings (${count})` : isChecked ? 'No findings' : 'Checking'}</h2>
  </div>
  <div class="rows" style:height="{Math.min(count, 2.5) * ROW_HEIGHT}px">
    <VirtualList items={diagnostics} rowHeight={ROW_HEIGHT} label="Findings">
      {#snippet row({ severity, message, mend, file, line, column })}
        <button class="list-row" title={[message, mend].join('\n')} onclick={() => onreveal({ file, line, column })}>
          <span class="badge {TONES[severity]}">{severity}</span>
          <span class="fill">
            {message}{#if mend}<br /><small class="muted">Fix: {mend}</small>{/if}
          </span>
          <span class="mono muted">{file === (ownFile ?? file) ? '' : `${file}:`}{line}:{column}</span>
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
