<script lang="ts">
  import { PROBLEM_KINDS, type ProblemKind } from '../../core/formats/problem-kinds.ts';
  import { call } from '../host.ts';
  import { showAddedProblem } from '../state/actions.ts';
  import type { Application } from '../state/application.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemExamples from './ProblemExamples.svelte';

  const STARTERS: Record<ProblemKind, string> = {
    sat: 'c Each clause ends in 0. The literal -2 means "not variable 2".\np cnf 3 2\n1 -2 0\n2 3 0\n',
    cover: '# Choose columns, so that every row has a 1 in one of them.\nA B C\n1 0 1\n0 1 1\nweights 1 1 3\n',
    color: 'c The numbers of vertices and edges, and then each edge.\np edge 3 2\ne 1 2\ne 2 3\n',
  };

  const { app }: { app: Application } = $props();

  const document = $derived(app.problems.open?.document);
  const renamed = $derived(app.dialog === 'rename-problem' ? document : undefined);
  let name = $derived(app.dialog ? (renamed?.source.name ?? '') : '');
  let kind = $state<ProblemKind>('sat');
  let fault = $state('');

  function onclose(): void {
    app.dialog = undefined;
    fault = '';
  }

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      if (renamed) await call('problem.rename', { ...renamed.address, name });
      else {
        const project = await app.ensureProject();
        await showAddedProblem(app, (await call('problem.create', { project, name, kind, text: STARTERS[kind] })).id);
        app.problems.tab = 'text';
      }
      onclose();
    } catch (error) {
      fault = messageOf(error);
    }
  }

  function remove(address: { project: string; problem: number }): void {
    onclose();
    void app.notices.attempt(() => call('problem.remove', address));
  }
</script>

{#if app.dialog === 'new-problem' || renamed}
  <Dialog title={renamed ? 'Rename problem' : 'New problem'} {onclose}>
    <form {onsubmit}>
      <label>Name <input required bind:value={name} /></label>
      {#if !renamed}
        <label>
          Kind <select bind:value={kind}>
            {#each Object.values(PROBLEM_KINDS) as { id, title, help } (id)}
              <option value={id} title={help}>{title}</option>
            {/each}
          </select>
        </label>
      {/if}
      {#if fault}<p role="alert">{fault}</p>{/if}
      <div class="dialog-buttons">
        <button type="button" onclick={onclose}>Cancel</button>
        <button class="primary">{renamed ? 'Rename' : 'Create'}</button>
      </div>
      {#if !renamed}
        <h3>Or add an example</h3>
        <ProblemExamples {app} />
      {/if}
    </form>
  </Dialog>
{:else if app.dialog === 'remove-problem' && document}
  <Dialog title="Remove {document.source.name}?" {onclose}>
    Its results go with it. This cannot be undone.
    <div class="dialog-buttons">
      <button onclick={onclose}>Keep</button>
      <button class="primary" onclick={() => remove(document.address)}>Remove</button>
    </div>
  </Dialog>
{/if}

<style>
  form {
    width: 460px;
  }
  label {
    display: grid;
    grid-template-columns: 70px 1fr;
    align-items: center;
    margin-bottom: 8px;
  }
  h3 {
    margin: 12px 0 8px;
  }
  p {
    color: var(--bad);
  }
</style>
