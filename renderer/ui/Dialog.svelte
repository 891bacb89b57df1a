<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  const { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } = $props();

  function modal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () =>
      queueMicrotask(() => opener instanceof HTMLElement && !document.querySelector('dialog') && opener.focus());
  }
</script>

<dialog aria-label={title} {onclose} {@attach modal}>
  <h2>{title}</h2>
  {@render children()}
  <button class="quiet" aria-label="Close dialog" onclick={onclose}><X size={15} /></button>
</dialog>

<style>
  dialog {
    min-width: 400px;
    max-width: min(900px, 92vw);
    padding: 16px 18px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: #0006;
  }
  h2 {
    margin: 0 30px 12px 0;
    overflow-wrap: anywhere;
  }
  button {
    position: absolute;
    top: 12px;
    right: 12px;
  }
</style>
