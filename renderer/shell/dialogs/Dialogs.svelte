<script lang="ts">
  import { call } from '../../host.ts';
  import type { Application } from '../../state/application.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { COMMANDS } from '../commands.ts';
  import Examples from '../Examples.svelte';
  import ConflictDialog from './ConflictDialog.svelte';
  import HistoryDialog from './HistoryDialog.svelte';
  import NameDialog from './NameDialog.svelte';
  import PathDialog from './PathDialog.svelte';

  const { app }: { app: Application } = $props();

  const onclose = (): void => (app.dialog = undefined);

  function remove(address: { project: string; machine: number }): void {
    onclose();
    void app.notices.attempt(() => call('machine.remove', address));
  }
</script>

{#if app.pathQuestion}<PathDialog {app} {...app.pathQuestion} />{/if}
{#if app.open?.document.conflict}<ConflictDialog open={app.open} theirs={app.open.document.conflict.text} />{/if}

{#if app.dialog === 'new-machine'}
  <NameDialog {app} {onclose} />
{:else if app.dialog === 'examples'}
  <Dialog title="Add an example" {onclose}><Examples {app} /></Dialog>
{:else if app.dialog === 'shortcuts'}
  <Dialog title="Keyboard shortcuts" {onclose}>
    <table>
      <tbody>
        {#each Object.values(COMMANDS).filter(({ keys }) => keys) as { title, keys } (title)}
          <tr><td>{title}</td><td><kbd>{keys}</kbd></td></tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">On a Mac, Command stands for Ctrl.</p>
  </Dialog>
{:else if app.open}
  {@const { source, address } = app.open.document}
  {#if app.dialog === 'rename'}
    <NameDialog {app} renamed={source} {onclose} />
  {:else if app.dialog === 'history'}
    <HistoryDialog {app} open={app.open} {onclose} />
  {:else if app.dialog === 'remove'}
    <Dialog title="Remove {source.name}?" {onclose}>
      Its revisions and runs go with it. This cannot be undone.
      <div class="dialog-buttons">
        <button onclick={onclose}>Keep</button>
        <button class="primary" onclick={() => remove(address)}>Remove</button>
      </div>
    </Dialog>
  {/if}
{/if}

<style>
  table {
    width: 100%;
  }
</style>
