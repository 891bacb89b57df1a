<script lang="ts">
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { onMount } from 'svelte';
  import { formatOfFileName } from '../../../core/formats/formats.ts';
  import { problemKindOfFileName } from '../../../core/formats/problem-kinds.ts';
  import { languageOfFileName } from '../../../core/import/languages.ts';
  import type { FolderListing, PathPurpose } from '../../../main/service/api.ts';
  import { call } from '../../host.ts';
  import { isProjectFile } from '../../state/actions.ts';
  import type { Application } from '../../state/application.svelte.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import VirtualList from '../../ui/VirtualList.svelte';

  interface Question {
    readonly title: string;
    readonly verb: string;
    /** The label of a field for something new in the folder. */
    readonly field?: string;
    /** Which files can be chosen; without it, the folder is the answer. */
    readonly accepts?: (name: string) => unknown;
  }

  const QUESTIONS: Record<PathPurpose, Question> = {
    'new-project': { title: 'New project', verb: 'Create', field: 'Name' },
    'open-project': { title: 'Open project', verb: 'Open', accepts: isProjectFile },
    'import-files': {
      title: 'Import files',
      verb: 'Import',
      accepts: (name) => formatOfFileName(name)?.read ?? languageOfFileName(name) ?? problemKindOfFileName(name),
    },
    'import-folder': { title: 'Import folder', verb: 'Import this folder' },
    'export-folder': { title: 'Export to a folder', verb: 'Export here', field: 'New subfolder (optional)' },
    constraints: { title: 'Constraint file', verb: 'Choose', accepts: (name) => /\.(pcf|lpf|xdc|qsf)$/i.test(name) },
  };

  const { app, purpose, answer }: { app: Application; purpose: PathPurpose; answer: (paths: string[]) => void } =
    $props();

  let listing = $state.raw<FolderListing>();
  let chosen = $state.raw<string[]>([]);
  let typed = $state('');
  let name = $state('');
  let fault = $state('');

  const { title, verb, field, accepts } = $derived(QUESTIONS[purpose]);
  const entries = $derived(listing?.entries.filter((entry) => entry.isFolder || accepts?.(entry.name)) ?? []);
  const ready = $derived(accepts ? chosen.length > 0 : typed && (purpose !== 'new-project' || name.trim()));

  async function list(path?: string): Promise<void> {
    const before = typed;
    try {
      listing = await call('app.listFolder', { path });
      if (typed === before) typed = listing.path;
      chosen = [];
      fault = '';
    } catch (error) {
      fault = messageOf(error);
    }
  }

  onMount(async () => {
    await list(app.preferences.folder);
    if (!listing) await list();
  });

  function toggle(path: string): void {
    if (purpose !== 'import-files') chosen = [path];
    else chosen = chosen.includes(path) ? chosen.filter((other) => other !== path) : [...chosen, path];
  }

  function go(event: SubmitEvent): void {
    event.preventDefault();
    if (accepts?.(typed)) answer([typed]);
    else void list(typed);
  }

  function finish(event: SubmitEvent): void {
    event.preventDefault();
    if (listing) app.prefer('folder', listing.path);
    answer(accepts ? chosen : [name.trim() ? `${typed}/${name.trim()}` : typed]);
  }
</script>

<Dialog {title} onclose={() => answer([])}>
  <form onsubmit={go}>
    <input class="mono" aria-label="Folder" bind:value={typed} />
    <button>Go</button>
    <button type="button" disabled={!listing?.parent} onclick={() => list(listing?.parent)}>Up</button>
  </form>
  <div class="panel">
    <VirtualList items={entries} rowHeight={26} label="Contents">
      {#snippet row(entry)}
        <button
          class="list-row"
          aria-current={chosen.includes(entry.path)}
          onclick={() => (entry.isFolder ? list(entry.path) : toggle(entry.path))}
        >
          {#if entry.isFolder}<Folder size={14} />{:else}<File size={14} />{/if}<span class="fill">{entry.name}</span>
        </button>
      {/snippet}
    </VirtualList>
  </div>
  {#if fault}<p role="alert">{fault}</p>{/if}
  <form onsubmit={finish}>
    <label>
      {#if field}{field} <input bind:value={name} />{/if}
    </label>
    <button type="button" onclick={() => answer([])}>Cancel</button>
    <button class="primary" disabled={!ready}>{verb}</button>
  </form>
</Dialog>

<style>
  form,
  label {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  input,
  label {
    flex: 1;
  }
  .panel {
    display: flex;
    width: 600px;
    height: 300px;
    margin: 10px 0;
    padding: 0;
  }
  p {
    max-width: 600px;
    color: var(--bad);
  }
</style>
