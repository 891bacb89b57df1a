<script lang="ts">
  import type { Component } from 'svelte';
  import type { Application } from '../state/application.svelte.ts';
  import { COMMANDS, isEnabled, runCommand } from './commands.ts';

  /** With an icon, the button shows nothing else. */
  const {
    app,
    id,
    icon: Icon,
    primary = false,
  }: { app: Application; id: string; icon?: Component<{ size: number }>; primary?: boolean } = $props();

  const { title, keys } = $derived(COMMANDS[id]);
</script>

<button
  class:primary
  class:quiet={Icon}
  aria-label={title}
  title={keys ? `${title} (${keys})` : title}
  disabled={!isEnabled(app, id)}
  onclick={() => runCommand(app, id)}
>
  {#if Icon}<Icon size={15} />{:else}{title}{/if}
</button>
