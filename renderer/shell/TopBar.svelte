<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import icon from '../icon.svg';
  import { counted } from '../../core/formats/findings.ts';
  import type { Application } from '../state/application.svelte.ts';
  import CommandButton from './CommandButton.svelte';
  import { COMMANDS, isEnabled, runCommand } from './commands.ts';

  const MENU = [
    ['new-project', 'open-project', 'close-project'],
    ['new-machine', 'add-example', 'import-files', 'import-folder', 'export-project'],
    ['rename', 'history', 'remove'],
    ['new-problem', 'rename-problem', 'remove-problem'],
  ];

  const { app }: { app: Application } = $props();
  const edited = $derived(app.open?.document ?? app.problems.open?.document);
  const unfinished = $derived(app.jobs.length + app.problems.activities.length);
</script>

<header class="toolbar">
  <img src={icon} alt="" width="20" height="20" />
  <button class="quiet" popovertarget="project-menu">Project <ChevronDown size={13} /></button>
  <div id="project-menu" popover>
    {#each MENU as group (group)}
      <div class="group">
        {#each group as id (id)}
          <button
            class="list-row"
            popovertarget="project-menu"
            disabled={!isEnabled(app, id)}
            onclick={() => setTimeout(() => runCommand(app, id))}
          >
            <span class="fill">{COMMANDS[id].title}</span><span class="muted">{COMMANDS[id].keys}</span>
          </button>
        {/each}
      </div>
    {/each}
  </div>
  <span class="fill" title={app.project?.project}>
    <span class="muted">{app.project?.name ?? ''}</span>
    {#if edited}<span class="muted">/</span> <strong>{edited.source.name}</strong>{/if}
  </span>
  {#if unfinished > 0}<span class="badge">{counted(unfinished, 'run')} to finish</span>{/if}
  {#if edited}
    <span class="muted" role="status" aria-label="Save status" title={edited.fault}>
      {#if edited.fault ?? app.open?.document.conflict}<span class="badge bad">Not saved</span>{:else}{edited.isSaved
          ? 'Saved'
          : 'Saving…'}{/if}
    </span>
    {#if app.open}
      <CommandButton {app} id="synthesize" primary />
      <CommandButton {app} id="synthesize-all" />
    {:else}
      <CommandButton {app} id={app.problems.lane === 'comparing' ? 'compare' : 'solve'} primary />
    {/if}
  {/if}
  {#if app.project}
    <CommandButton {app} id="fold-machines" icon={PanelLeft} />
    <CommandButton {app} id="fold-synthesis" icon={PanelRight} />
  {/if}
  <CommandButton {app} id="toggle-theme" icon={SunMoon} />
  <CommandButton {app} id="shortcuts" icon={Keyboard} />
</header>

<style>
  [popover] {
    inset: 36px auto auto 36px;
    width: 240px;
    margin: 0;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  .group {
    padding: 4px 0;
  }
  .group + .group {
    border-top: 1px solid var(--border);
  }
</style>
