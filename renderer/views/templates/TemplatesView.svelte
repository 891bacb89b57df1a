<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../../host.ts';
  import { base64Of } from '../../state/actions.ts';
  import { coalesce } from '../../state/coalesce.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { choicesFor } from './choices.svelte.ts';
  import SizeDialog from './SizeDialog.svelte';
  import TemplatePages from './TemplatePages.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const project = untrack(() => workbench.project.project);
  const choices = choicesFor(project);

  let names = $state.raw<readonly string[]>();
  let dialog = $state<'size' | 'remove'>();
  let picker: HTMLInputElement;
  const shown = $derived(names?.find((name) => name === choices.template) ?? names?.at(0));

  const complain = (error: unknown): void => workbench.notify(messageOf(error), 'error');
  const load = coalesce(async () => void (names = await call('template.list', { project })));
  // The runs are replaced whenever anything in the project has changed.
  $effect(() => {
    void workbench.runs;
    queueMicrotask(() => void load().catch(complain));
  });

  function show(name: string | undefined): void {
    [choices.template, dialog] = [name, undefined];
    load().catch(complain);
  }

  async function open(): Promise<void> {
    const file = picker.files?.[0];
    if (!file) return;
    const base64 = await base64Of(file);
    picker.value = '';
    show((await call('template.import', { project, file: { name: file.name, base64 } })).name);
  }

  function onsized(name: string, splitTransitions: boolean): void {
    choices.splitTransitions = splitTransitions;
    show(name);
  }
</script>

<div class="tooled-view">
  <div class="toolbar">
    {#if shown}
      <label>
        Template
        <select bind:value={() => shown, show}>
          {#each names ?? [] as name (name)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
      <button onclick={() => (dialog = 'remove')}>Remove…</button>
      <span class="fill"></span>
    {/if}
    <button class:primary={!shown} onclick={() => (dialog = 'size')}>New template…</button>
    <button onclick={() => picker.click()}>Open a template file…</button>
    <input
      bind:this={picker}
      type="file"
      accept=".json"
      hidden
      aria-label="Template file"
      onchange={() => open().catch(complain)}
    />
  </div>
  {#if shown}
    {#key shown}<TemplatePages {workbench} name={shown} {choices} />{/key}
  {:else if names}
    <EmptyState title="One circuit for many machines">
      <p>
        A template keeps its behaviour in memory, so it can be reloaded in the field without new place and route. Size
        one for this project's machines, or open the .template.json of one that is already built.
      </p>
    </EmptyState>
  {/if}
</div>

{#if dialog === 'size'}
  <SizeDialog {workbench} taken={names ?? []} {onsized} onclose={() => (dialog = undefined)} />
{:else if dialog === 'remove' && shown}
  <Dialog title="Remove {shown}?" onclose={() => (dialog = undefined)}>
    <p>Hardware that was built from it can be programmed only with this template, or with its exported file.</p>
    <div class="dialog-buttons">
      <button onclick={() => (dialog = undefined)}>Cancel</button>
      <button
        class="primary"
        onclick={() => call('template.remove', { project, name: shown }).then(() => show(undefined), complain)}
      >
        Remove
      </button>
    </div>
  </Dialog>
{/if}

<style>
  select {
    max-width: 220px;
    margin-left: 4px;
  }
</style>
