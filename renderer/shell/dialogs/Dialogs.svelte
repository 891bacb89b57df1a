<script lang="ts">
  import { call, host } from '../../host.ts';
  import type { Application } from '../../state/application.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { COMMANDS } from '../commands.ts';
  import Examples from '../Examples.svelte';
  import ConflictDialog from './ConflictDialog.svelte';
  import HistoryDialog from './HistoryDialog.svelte';
  import NameDialog from './NameDialog.svelte';
  import PathDialog from './PathDialog.svelte';

  const { app }: { app: Application } = $props();

  const shortcuts = Object.values(COMMANDS).flatMap(({ title, keys, desktopKeys }) =>
    keys || desktopKeys
      ? { title: keys || host.native ? title : `${title} (desktop only)`, keys: keys ?? desktopKeys }
      : [],
  );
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
    <dl>
      {#each shortcuts as { title, keys } (title)}
        <div>
          <dt>{title}</dt>
          <dd><kbd>{keys}</kbd></dd>
        </div>
      {/each}
    </dl>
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
  dl {
    margin: 0;
    columns: 2;
    column-gap: 28px;
  }
  dl div {
    display: flex;
    justify-content: space-between;
    gap: 16px;
    padding: 4px 0;
    border-bottom: 1px solid var(--border);
    break-inside: avoid;
  }
  dd {
    margin: 0;
    white-space: nowrap;
  }
</style>
