<script lang="ts">
  import { onMount } from 'svelte';
  import type { Revision } from '../../../main/service/api.ts';
  import { call } from '../../host.ts';
  import type { Application } from '../../state/application.svelte.ts';
  import type { OpenMachine } from '../../state/open-machine.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import VirtualList from '../../ui/VirtualList.svelte';

  const MOST_PREVIEWED = 50_000;

  const { app, open, onclose }: { app: Application; open: OpenMachine; onclose: () => void } = $props();

  let revisions = $state.raw<Revision[]>([]);
  let shown = $state.raw<{ revision: number; text: string }>();

  const show = (revision: number): Promise<void> =>
    app.notices.attempt(async () => {
      shown = { revision, text: await call('machine.revisionText', { ...open.document.address, revision }) };
    });

  onMount(() =>
    app.notices.attempt(async () => {
      await open.document.flush();
      revisions = (await call('machine.revisions', open.document.address)).sort((a, b) => b.id - a.id);
      await show(open.source.revision);
    }),
  );

  function restore(): void {
    if (shown) open.replaceText(shown.text);
    onclose();
  }
</script>

<Dialog title="Revisions of {open.source.name}" {onclose}>
  <div class="columns">
    <VirtualList items={revisions} rowHeight={28} label="Revisions">
      {#snippet row({ id, savedAt, conflicted })}
        <button class="list-row" aria-current={id === shown?.revision} onclick={() => show(id)}>
          <span class="fill">{new Date(savedAt).toLocaleString()}</span>
          {#if conflicted}<span class="badge warn">conflict</span>{:else if id === open.source.revision}<span
              class="badge"
            >
              current
            </span>{/if}
        </button>
      {/snippet}
    </VirtualList>
    <textarea class="mono" readonly aria-label="Text of the revision" value={shown?.text.slice(0, MOST_PREVIEWED)}
    ></textarea>
  </div>
  <div class="dialog-buttons">
    <button class="primary" disabled={!shown || shown.text === open.source.text} onclick={restore}>Restore</button>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template: 400px / 250px 560px;
    gap: 12px;
  }
  textarea {
    resize: none;
    white-space: pre;
  }
</style>
