<script lang="ts">
  import { counted } from '../core/formats/findings.ts';
  import { host } from './host.ts';
  import ProblemDialogs from './problems/ProblemDialogs.svelte';
  import { commandOfKey, runKeyed } from './shell/commands.ts';
  import Dialogs from './shell/dialogs/Dialogs.svelte';
  import MachineList from './shell/MachineList.svelte';
  import Notifications from './shell/Notifications.svelte';
  import SynthesisPanel from './shell/SynthesisPanel.svelte';
  import TopBar from './shell/TopBar.svelte';
  import ViewTabs from './shell/ViewTabs.svelte';
  import Welcome from './shell/Welcome.svelte';
  import { importDropped, openPaths } from './state/actions.ts';
  import { Application } from './state/application.svelte.ts';

  const loadWorkspace = () => import('./problems/ProblemWorkspace.svelte');

  const app = new Application();
  const started = app.start();
  host.native?.onMenu((command) => runKeyed(app, command));
  host.native?.onOpen((path) => void started.then(() => app.notices.attempt(() => openPaths(app, [path]))));

  $effect(() => {
    document.documentElement.dataset.theme = app.preferences.theme ?? 'system';
    document.title = app.project ? `${app.project.name} – fsmforge` : 'fsmforge';
  });

  function onkeydowncapture(event: KeyboardEvent): void {
    const id = commandOfKey(event);
    if (!id) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) runKeyed(app, id);
  }

  function ondragover(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  function ondropcapture(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0 || (event.target as Element).closest('[data-takes-files]')) return;
    event.preventDefault();
    event.stopPropagation();
    void app.notices.attempt(() => importDropped(app, files));
  }

  /** The edits that the user was told a second close would discard. A later edit needs a warning of its own. */
  let forfeited: string | undefined;

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (app.isSaved || app.unsavedEdits === forfeited) return;
    // A browser now asks the user. The desktop asks nobody, so the window closes itself once it has saved.
    event.preventDefault();
    void app.flush().then(() => {
      if (!host.native) return;
      if (app.isSaved) return window.close();
      forfeited = app.unsavedEdits;
      app.notices.add('Some edits are not saved. Close the window again to discard them.', 'error');
    });
  }
</script>

<svelte:window {onkeydowncapture} {ondragover} {ondropcapture} {onbeforeunload} onblur={() => app.flush()} />
<svelte:document onvisibilitychange={() => app.flush()} />

<div class="frame">
  <TopBar {app} />
  {#if !app.connected}
    <div class="banner" role="alert">
      fsmforge cannot be reached. Keep this page open: your edits are saved when it is back.
    </div>
  {:else if app.saveFault}
    <div class="banner" role="alert">
      Your edits are not saved: {app.saveFault}. Keep this window open: they are saved as soon as they can be.
    </div>
  {/if}
  {#if app.project?.unsaved}
    {@const { results, failure } = app.project.unsaved}
    <div class="banner" role="alert">
      {counted(results, 'result')} not saved: {failure.message}. fsmforge keeps trying until you cancel or quit.
    </div>
  {/if}
  <div class="columns">
    {#if app.project && app.preferences.machines !== 'folded'}<MachineList {app} />{/if}
    {#if app.open}
      {#key app.open}<ViewTabs {app} open={app.open} />{/key}
      {#if app.preferences.synthesis !== 'folded'}<SynthesisPanel {app} open={app.open} />{/if}
    {:else if app.problems.open}
      {@const problem = app.problems.open}
      {#await loadWorkspace() then { default: ProblemWorkspace }}
        {#key problem}<ProblemWorkspace {app} {problem} />{/key}
      {/await}
    {:else if !app.loading && !app.project?.machines.length && app.problems.entries.length === 0}
      <Welcome {app} />
    {/if}
  </div>
</div>
<Dialogs {app} />
<ProblemDialogs {app} />
<Notifications notices={app.notices} />

<style>
  .frame {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .banner {
    padding: 5px 12px;
    border-bottom: 1px solid var(--warn);
    color: var(--warn);
  }
</style>
