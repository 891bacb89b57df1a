<script lang="ts">
  import ProblemExamples from '../problems/ProblemExamples.svelte';
  import type { Application } from '../state/application.svelte.ts';
  import CommandButton from './CommandButton.svelte';
  import Examples from './Examples.svelte';

  const STARTS = ['new-project', 'open-project', 'new-machine', 'new-problem', 'import-files', 'import-folder'];

  const { app }: { app: Application } = $props();

  const recent = $derived(app.project ? [] : (app.info?.recent.slice(0, 6) ?? []));
</script>

<main>
  <div class="page">
    <h1>{app.project?.name ?? 'fsmforge'}</h1>
    <p class="muted">
      {app.project
        ? 'This project has no machines yet.'
        : 'Turns a state machine into a small or fast FPGA circuit, and proves it right.'}
    </p>
    <h2>Start with an example</h2>
    <Examples {app} />
    <h2>Or solve a problem, in software and on FPGA accelerators</h2>
    <ProblemExamples {app} />
    <h2>Or bring your own</h2>
    <div class="starts">
      {#each STARTS as id (id)}<CommandButton {app} {id} />{/each}
    </div>
    <p class="muted">
      You can also drop KISS2, .fsm, CSV, BLIF, Verilog, VHDL, CNF, .matrix and .col files anywhere in this window.
    </p>
    {#if recent.length > 0}
      <h2>Recent projects</h2>
      {#each recent as path (path)}
        <button class="list-row" onclick={() => app.notices.attempt(() => app.openProject(path))}>
          <strong>{path.split(/[\\/]/).at(-1)}</strong><span class="fill muted">{path}</span>
        </button>
      {/each}
    {/if}
  </div>
</main>

<style>
  main {
    display: flex;
    flex: 1;
    overflow: auto;
  }
  .page {
    width: min(860px, 100%);
    margin: auto;
    padding: 24px 24px 48px;
  }
  h1 {
    font-size: 28px;
  }
  h2 {
    margin: 20px 0 8px;
  }
  p {
    margin: 8px 0 0;
  }
  .starts {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
</style>
