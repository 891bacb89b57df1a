<script lang="ts">
  import type { OpenMachine } from '../../state/open-machine.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';

  const SHOWN_LINES = 14;

  const { open, theirs }: { open: OpenMachine; theirs: string } = $props();

  const sides = $derived([
    { title: 'This window', lines: open.source.text.split('\n') },
    { title: 'The other window', lines: theirs.split('\n') },
  ]);
  const first = $derived.by(() => {
    const differing = sides[0].lines.findIndex((line, i) => line !== sides[1].lines[i]);
    return Math.max(0, (differing < 0 ? sides[0].lines.length : differing) - 2);
  });
</script>

<Dialog title="Another window changed {open.source.name}" onclose={() => open.resolveConflict('theirs')}>
  Choose the text to go on with. The other stays in the revision history.
  <div class="sides">
    {#each sides as { title, lines } (title)}
      <section>
        <h3>{title}, from line {first + 1}</h3>
        <pre class="panel">{lines.slice(first, first + SHOWN_LINES).join('\n')}</pre>
      </section>
    {/each}
  </div>
  <div class="dialog-buttons">
    <button onclick={() => open.resolveConflict('theirs')}>Take theirs</button>
    <button class="primary" onclick={() => open.resolveConflict('mine')}>Keep mine</button>
  </div>
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: 400px 400px;
    gap: 12px;
    margin-top: 12px;
  }
  pre {
    height: 260px;
    margin: 4px 0 0;
    overflow: auto;
  }
</style>
