<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Notices } from '../state/notices.svelte.ts';

  const { notices }: { notices: Notices } = $props();
</script>

<div class="notices" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div
      class="panel"
      class:error={notice.severity === 'error'}
      role={notice.severity === 'error' ? 'alert' : undefined}
    >
      <span>
        {#if notice.severity === 'error'}<strong>Error:</strong>{/if}
        {notice.message}
      </span>
      <button class="quiet" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}><X size={14} /></button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    bottom: 12px;
    left: 12px;
    z-index: 500;
    display: grid;
    gap: 6px;
    max-width: 480px;
  }
  .panel {
    display: flex;
    align-items: start;
    gap: 8px;
    padding: 6px 6px 6px 10px;
    border-left: 3px solid var(--accent);
    box-shadow: var(--shadow);
  }
  .error {
    border-left-color: var(--bad);
  }
  span {
    flex: 1;
    max-height: 150px;
    padding-top: 3px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
