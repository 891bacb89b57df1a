<script lang="ts">
  import { call } from '../host.ts';
  import { showAddedProblem } from '../state/actions.ts';
  import type { Application } from '../state/application.svelte.ts';

  const { app }: { app: Application } = $props();

  let adding = $state(false);

  async function add(file: string): Promise<void> {
    adding = true;
    await app.notices.attempt(async () => {
      const { id } = await call('problem.addExample', { project: await app.ensureProject(), file });
      app.dialog = undefined;
      await showAddedProblem(app, id);
    });
    adding = false;
  }
</script>

<div>
  {#each app.problems.methods?.examples ?? [] as { file, title, summary } (file)}
    <button type="button" class="panel" disabled={adding} onclick={() => add(file)}>
      <strong>{title}</strong><span class="muted">{summary}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
    gap: 10px;
  }
  button {
    display: grid;
    align-content: start;
    gap: 3px;
    padding: 9px 14px;
    text-align: left;
    white-space: normal;
  }
  button:hover {
    border-color: var(--accent);
  }
</style>
