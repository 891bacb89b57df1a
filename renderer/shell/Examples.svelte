<script lang="ts">
  import { addExample } from '../state/actions.ts';
  import type { Application } from '../state/application.svelte.ts';

  const { app }: { app: Application } = $props();

  let adding = $state(false);

  async function add(file: string): Promise<void> {
    adding = true;
    await app.notices.attempt(() => addExample(app, file));
    adding = false;
  }
</script>

<div>
  {#each app.info?.examples ?? [] as { file, title, summary } (file)}
    <button class="panel" disabled={adding} onclick={() => add(file)}>
      <strong>{title}</strong><span class="muted">{summary}</span><code class="muted">{file.split('/').at(-1)}</code>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
    gap: 10px;
  }
  button {
    display: grid;
    grid-template-rows: auto 1fr auto;
    gap: 5px;
    padding: 12px 14px;
    text-align: left;
    white-space: normal;
  }
  button:hover {
    border-color: var(--accent);
  }
</style>
